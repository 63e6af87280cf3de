import { IconCircleCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Cause } from '../../api/shapes';
import { useRead } from '../../api/use-read';
import { Loaded } from '../../parts/loaded';
import { Nothing } from '../../parts/nothing';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { WaitingPages } from '../../records/waiting-pages';
import { useWaitingPages } from '../../shell/menu-entries';
import { CausePanel } from './cause-panel';
import { TroubledRepositories } from './troubled-repositories';
import { Troubles } from './troubles';
import { UnknownJournals } from './unknown-journals';

/** What has left, or may have, comes first. */
const URGENCY = ['delivery', 'article', 'submission'];

function keyOf({ subject, state, reason, repositoryId }: Cause): string {
  return [subject, state, reason, repositoryId].join();
}

function byUrgency(one: Cause, other: Cause): number {
  return URGENCY.indexOf(one.subject) - URGENCY.indexOf(other.subject) || keyOf(one).localeCompare(keyOf(other));
}

export default function Attention(): ReactNode {
  const query = useRead('/api/v1/attention', undefined, { everySeconds: 5 });
  const pages = useWaitingPages();
  return (
    <Page title="Needs attention" lead="Everything that waits for a person, by cause.">
      <Loaded query={query}>
        {({ causes, repositories, troubles, unknownJournals }) => (
          <>
            {causes.length + repositories.length + troubles.length + pages.length === 0 && (
              <Panel>
                <Nothing icon={IconCircleCheck} title="Nothing waits for you">
                  Whatever cannot move on by itself appears here, with its remedy.
                </Nothing>
              </Panel>
            )}
            <TroubledRepositories repositories={repositories} />
            {causes.toSorted(byUrgency).map((cause) => (
              <CausePanel key={keyOf(cause)} cause={cause}>
                {cause.reason === 'unknown-journal' && <UnknownJournals journals={unknownJournals} />}
              </CausePanel>
            ))}
            <Troubles troubles={troubles} />
            {pages.length > 0 && (
              <Panel title="On other pages">
                <WaitingPages pages={pages} />
              </Panel>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}
