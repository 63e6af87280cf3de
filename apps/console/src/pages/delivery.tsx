import { Stack } from '@mantine/core';
import { IconSend } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { Remedies } from '../acts/remedies';
import { useRead } from '../api/use-read';
import { Facts } from '../parts/facts';
import { Outside, To } from '../parts/links';
import { Nothing } from '../parts/nothing';
import { Page } from '../parts/page';
import { Columns, Panel } from '../parts/panel';
import { BackToList, RecordPage } from '../parts/record-page';
import { When } from '../parts/when';
import { Matches } from '../records/matches';
import { titleOf } from '../records/names';
import { Requests } from '../records/requests';
import { StandingNotice } from '../records/standing';
import { Timeline } from '../records/timeline';
import { useUser } from '../shell/user';
import { calendarDate, moment } from '../words/dates';

export default function DeliveryPage(): ReactNode {
  const query = useRead('/api/v1/deliveries/{id}', { path: { id: Number(useParams().id) } }, { everySeconds: 5 });
  const { role } = useUser();
  return (
    <RecordPage subject="delivery" query={query}>
      {(delivery) => (
        <Page
          title={titleOf(delivery)}
          above={<BackToList subject="delivery" />}
          lead={`Delivery to ${delivery.repositoryName}`}
        >
          <StandingNotice of="delivery" record={delivery}>
            <Remedies subject="delivery" record={delivery} name={titleOf(delivery)} />
          </StandingNotice>
          <Columns>
            <Stack>
              <Panel title="Delivery">
                <Facts
                  of={{
                    Article: role !== 'repository' && (
                      <To to={`/articles/${delivery.articleId}`}>{titleOf(delivery)}</To>
                    ),
                    DOI: delivery.doi,
                    Sealed: delivery.sealedUntil && `until ${calendarDate(delivery.sealedUntil)}`,
                    Released: moment(delivery.createdAt),
                    Arrived: delivery.arrivedAt && moment(delivery.arrivedAt),
                    'Next try': delivery.state === 'pending' && delivery.attempts > 0 && delivery.dueAt && (
                      <When at={delivery.dueAt} />
                    ),
                    Attempts: delivery.attempts,
                    Identifier: delivery.identifier,
                    'Landing page': delivery.landingUrl && <Outside href={delivery.landingUrl} />,
                    PDF: delivery.pdfUrl && <Outside href={delivery.pdfUrl} />,
                    Location: delivery.location,
                  }}
                />
              </Panel>
              {delivery.matches && (
                <Panel title="What matched">
                  <Matches of={delivery.matches} />
                </Panel>
              )}
              <Panel title="Requests" flush>
                <Requests
                  requests={delivery.requests}
                  empty={<Nothing icon={IconSend} title="Nothing has been sent yet" />}
                />
              </Panel>
            </Stack>
            <Panel title="Timeline">
              <Timeline events={delivery.timeline} />
            </Panel>
          </Columns>
        </Page>
      )}
    </RecordPage>
  );
}
