import type { ReactNode } from 'react';
import type { ArticleDetail } from '../../api/shapes';
import { Outside, To } from '../../parts/links';
import { Message } from '../../parts/message';
import { Panel } from '../../parts/panel';
import { Aside, Rows } from '../../parts/rows';
import { FirstMatch } from '../../records/matches';
import { ReceiptButton } from '../../records/requests';
import { StandingCell } from '../../records/standing';
import { useUser } from '../../shell/user';
import { calendarDate, moment } from '../../words/dates';

export function ArticleDeliveries({ article: { deliveries, attempts, state } }: { article: ArticleDetail }): ReactNode {
  const { role } = useUser();
  if (deliveries.length === 0) return null;
  const stillOut =
    state === 'withdrawn' &&
    deliveries
      .filter(({ hasLeft }) => hasLeft)
      .map(({ repositoryName }) => repositoryName)
      .join(', ');
  return (
    <Panel title="Deliveries" hint={stillOut && `These have it already, or may have it: ${stillOut}.`} flush>
      <Rows
        label="Deliveries"
        rows={deliveries}
        rowKey={({ id }) => id}
        columns={[
          {
            name: 'Repository',
            kind: 'main',
            cell: ({
              id,
              repositoryName,
              reason,
              message,
              landingUrl,
              identifier,
              matches,
              sealedUntil,
              downloadedAt,
            }) => (
              <>
                {role === 'publisher' ? (
                  repositoryName
                ) : (
                  <To to={`/deliveries/${id}`} fw={500}>
                    {repositoryName}
                  </To>
                )}
                <Aside>{reason && message && <Message text={message} />}</Aside>
                <Aside>{matches && <FirstMatch of={matches} />}</Aside>
                <Aside>{sealedUntil && `Sealed until ${calendarDate(sealedUntil)}`}</Aside>
                <Aside>{downloadedAt && `Downloaded on ${moment(downloadedAt)}`}</Aside>
                <Aside>{landingUrl ? <Outside href={landingUrl} /> : identifier}</Aside>
              </>
            ),
          },
          { name: 'State', width: 170, cell: (delivery) => <StandingCell of="delivery" record={delivery} /> },
          {
            name: 'Receipt',
            kind: 'controls',
            cell: ({ id }) => {
              const answered = attempts.filter(({ deliveryId, hasReceipt }) => deliveryId === id && hasReceipt);
              const request = answered.findLast(({ packageName }) => packageName) ?? answered.at(-1);
              return request && <ReceiptButton request={request} />;
            },
          },
        ]}
      />
    </Panel>
  );
}
