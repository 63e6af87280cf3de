import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Overview } from '../../api/shapes';
import { To } from '../../parts/links';
import { Message } from '../../parts/message';
import { Notice } from '../../parts/notice';
import { HEALTH } from '../../records/health';
import { WaitingPages } from '../../records/waiting-pages';
import { useWaitingPages } from '../../shell/menu-entries';
import { counted } from '../../words/amounts';

/** Whether the depot is well, in one line. */
export function Verdict({ overview: { faults, attention, repositories } }: { overview: Overview }): ReactNode {
  const pages = useWaitingPages();
  if (faults.length > 0)
    return (
      <Notice tone="bad" role="status" title="The depot is not well">
        {faults.map((fault) => (
          <Text key={fault}>
            <Message text={fault} />
          </Text>
        ))}
      </Notice>
    );
  const worries = repositories.flatMap(({ name, health }) =>
    health === 'well' ? [] : `${name} is ${HEALTH[health][0].toLowerCase()}.`,
  );
  const item = worries.length > 0 ? 'more item' : 'item';
  if (attention > 0) worries.push(`${counted(attention, `${item} waits`, `${item}s wait`)} for a person.`);
  if (worries.length + pages.length === 0)
    return (
      <Notice tone="good" role="status" title="All is well">
        <Text>The depot is running, and nothing waits for a person.</Text>
      </Notice>
    );
  return (
    <Notice tone="warning" role="status" title="The depot is running, and needs you">
      {worries.length > 0 && (
        <Text>
          {worries.join(' ')} <To to="/attention">See what to do</To>
        </Text>
      )}
      <WaitingPages pages={pages} />
    </Notice>
  );
}
