import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { Remedies } from '../acts/remedies';
import { useNames } from '../api/use-names';
import { useRead } from '../api/use-read';
import { Warnings } from '../forms/applied';
import { Download } from '../parts/download';
import { Facts } from '../parts/facts';
import { Outside } from '../parts/links';
import { Page } from '../parts/page';
import { Columns, Panel } from '../parts/panel';
import { BackToList, RecordPage } from '../parts/record-page';
import { ArticleRows } from '../records/article-rows';
import { StandingNotice } from '../records/standing';
import { Timeline } from '../records/timeline';
import { useUser } from '../shell/user';
import { figure, size } from '../words/amounts';
import { moment } from '../words/dates';

const CHANNELS: Record<string, string> = {
  http: 'The console or the API',
  folder: 'A watched folder',
  rioja: 'An overlay journal',
};

export default function SubmissionPage(): ReactNode {
  const id = Number(useParams().id);
  const query = useRead('/api/v1/submissions/{id}', { path: { id } }, { everySeconds: 5 });
  const [names, { role }] = [useNames(), useUser()];
  return (
    <RecordPage subject="submission" query={query}>
      {(submission) => (
        <Page
          title={submission.fileName}
          above={<BackToList subject="submission" />}
          actions={
            role !== 'researcher' &&
            !submission.removal && <Download href={`/api/v1/submissions/${id}/file`}>The file as it came</Download>
          }
        >
          <StandingNotice of="submission" record={submission}>
            <Remedies subject="submission" record={submission} name={submission.fileName} />
          </StandingNotice>
          <Warnings of={submission.problems.filter((problem) => problem !== submission.message)} />
          {submission.articles.length > 0 && (
            <Panel
              title="Articles in this file"
              hint={
                submission.articleCount > submission.articles.length &&
                `The first ${submission.articles.length} of ${figure(submission.articleCount)}.`
              }
              flush
            >
              <ArticleRows articles={submission.articles} />
            </Panel>
          )}
          <Columns>
            <Stack>
              <Panel title="File">
                <Facts
                  of={{
                    Publisher: names.publisher(submission.publisher),
                    Received: moment(submission.receivedAt),
                    ...(submission.removal && { Retention: submission.removal }),
                    Through: CHANNELS[submission.channel] ?? submission.channel.toUpperCase(),
                    'Tracking id': (
                      <Outside href={`${location.origin}/track/${submission.trackingId}`}>
                        {submission.trackingId}
                      </Outside>
                    ),
                    Size: size(submission.size),
                    MD5: submission.md5,
                    Checksum: submission.checksumVerified
                      ? "It matches the publisher's."
                      : "None of the publisher's has matched.",
                  }}
                />
              </Panel>
            </Stack>
            <Panel title="Timeline">
              <Timeline events={submission.timeline} files={[submission]} />
            </Panel>
          </Columns>
        </Page>
      )}
    </RecordPage>
  );
}
