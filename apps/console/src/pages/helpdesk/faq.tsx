import type { ReactNode } from 'react';
import { type Read, useRead } from '../../api/use-read';
import { To } from '../../parts/links';
import { Loaded } from '../../parts/loaded';
import { Nothing } from '../../parts/nothing';
import { Panel } from '../../parts/panel';
import { HelpPage } from './help-page';
import classes from './helpdesk.module.css';
import { TOPIC_KEYS, TOPICS } from './topics';

function Entries({ faq }: Pick<Read<'/api/v1/help'>, 'faq'>): ReactNode {
  if (faq.length === 0)
    return (
      <Panel>
        <Nothing title="No answers are published yet" action={<To to="/help/ask">Ask us</To>} />
      </Panel>
    );
  return TOPIC_KEYS.filter((topic) => faq.some((entry) => entry.topic === topic)).map((topic) => (
    <Panel key={topic} title={TOPICS[topic]}>
      {faq
        .filter((entry) => entry.topic === topic)
        .map(({ question, answer }, place) => (
          <details key={place} className={classes.entry}>
            <summary>{question}</summary>
            <p className={classes.writing}>{answer}</p>
          </details>
        ))}
    </Panel>
  ));
}

export default function Faq(): ReactNode {
  return (
    <HelpPage title="Frequently asked questions" lead="What others have asked us, and what we answered.">
      <Loaded query={useRead('/api/v1/help')}>{({ faq }) => <Entries faq={faq} />}</Loaded>
    </HelpPage>
  );
}
