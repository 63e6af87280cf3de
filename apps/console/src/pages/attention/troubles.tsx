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

function headline({ subject, state, count, repository }: Trouble): string {
  if (subject === 'webhook') return `The webhook of ${repository} fails`;
  if (subject === 'snapshot') return 'The last snapshot has failed';
  return `${counted(count, 'mail')} ${state === 'unconfirmed' ? 'may not have gone' : 'did not go'} out`;
}

export function Troubles({ troubles }: { troubles: Trouble[] }): ReactNode {
  if (troubles.length === 0) return null;
  return (
    <Panel title="Mail, webhooks and snapshots" hint="No article waits for these." flush>
      <Rows
        label="Mail, webhooks and snapshots that need attention"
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
