import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Trouble } from '../../api/shapes';
import { addressOf } from '../../lists/use-filters';
import { To } from '../../parts/links';
import { Message } from '../../parts/message';
import { Panel } from '../../parts/panel';
import { Aside, Rows } from '../../parts/rows';
import { RetryWebhook } from '../../records/subscriptions';
import { counted } from '../../words/amounts';
import { spoken } from '../../words/codes';

function headline({ subject, state, count, reason, repository }: Trouble): string {
  if (subject === 'webhook') return `The webhook of ${repository} fails`;
  if (subject === 'source' && reason) return `Files cannot be fetched: ${spoken(reason).toLowerCase()}`;
  if (subject === 'snapshot') return 'The last snapshot has failed';
  return `${counted(count, 'mail')} ${state === 'unconfirmed' ? 'may not have gone' : 'did not go'} out`;
}

export function Troubles({ troubles }: { troubles: Trouble[] }): ReactNode {
  if (troubles.length === 0) return null;
  return (
    <Panel title="Beside the pipeline" hint="No article in the depot waits for these." flush>
      <Rows
        label="Other things that need attention"
        headless
        rows={troubles}
        rowKey={({ subject, state, message, repository }) => [subject, state, message, repository].join()}
        columns={[
          {
            name: 'Trouble',
            kind: 'main',
            cell: (trouble) => (
              <>
                <Text fw={500}>{headline(trouble)}</Text>
                <Aside>
                  <Message text={trouble.message} />
                </Aside>
              </>
            ),
          },
          {
            name: 'Remedy',
            kind: 'controls',
            width: 170,
            cell: ({ subject, state, repository }) =>
              repository ? (
                <RetryWebhook repository={repository} />
              ) : subject === 'source' ? (
                <To to="/publishers">Open the publishers</To>
              ) : subject === 'mail' ? (
                <To to={addressOf('/mail', { state })}>Open the outbox</To>
              ) : (
                <To to="/exports">Open the snapshots</To>
              ),
          },
        ]}
      />
    </Panel>
  );
}
