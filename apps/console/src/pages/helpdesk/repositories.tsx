import type { ReactNode } from 'react';
import { useRead } from '../../api/use-read';
import { Loaded } from '../../parts/loaded';
import { Nothing } from '../../parts/nothing';
import { Panel } from '../../parts/panel';
import { HelpPage } from './help-page';
import classes from './helpdesk.module.css';

export default function Repositories(): ReactNode {
  return (
    <HelpPage
      title="Repositories"
      lead="Where the manuscripts go. Some take only those of their own authors or subjects."
    >
      <Panel>
        <Loaded query={useRead('/api/v1/help')}>
          {({ repositories }) =>
            repositories.length === 0 ? (
              <Nothing title="No repository takes part yet" />
            ) : (
              <ul className={classes.points}>
                {repositories.map((name, place) => (
                  <li key={place}>{name}</li>
                ))}
              </ul>
            )
          }
        </Loaded>
      </Panel>
    </HelpPage>
  );
}
