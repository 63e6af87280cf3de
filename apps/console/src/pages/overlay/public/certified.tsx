import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { useRead } from '../../../api/use-read';
import { Facts } from '../../../parts/facts';
import { To } from '../../../parts/links';
import { Loaded } from '../../../parts/loaded';
import { Notice } from '../../../parts/notice';
import { Page } from '../../../parts/page';
import { Panel } from '../../../parts/panel';
import { calendarDate } from '../../../words/dates';
import { Archives } from '../archives';
import { plain, Runs } from '../runs';
import { VersionLinks } from './version-links';

const dayOf = (time: string): string => calendarDate(time.slice(0, 10), 'long');

export default function CertifiedPage(): ReactNode {
  const { journal = '', number = '' } = useParams();
  const query = useRead('/api/v1/overlay/{journal}/papers/{number}', { path: { journal, number: Number(number) } });
  const { data } = query;
  return (
    <Page
      title={data ? plain(data.title) : 'Paper'}
      heading={data && <Runs of={data.title} />}
      above={<To to={`/overlay/${encodeURIComponent(journal)}`}>‹ {data?.journal ?? 'The journal'}</To>}
      lead={data?.authors.join(', ')}
    >
      <Loaded query={query}>
        {(paper) => (
          <>
            {paper.withdrawnAt && (
              <Notice tone="bad" title={`This paper was withdrawn on ${dayOf(paper.withdrawnAt)}`}>
                <Text>The journal no longer vouches for it.</Text>
              </Notice>
            )}
            <Panel>
              <Stack style={{ overflowWrap: 'anywhere' }}>
                {!paper.withdrawnAt && <VersionLinks of={paper} />}
                {paper.abstract.length > 0 && (
                  <Text>
                    <Runs of={paper.abstract} />
                  </Text>
                )}
                <Facts
                  of={{
                    Reference: paper.reference,
                    Accepted: dayOf(paper.acceptedAt),
                    Repository: paper.repositoryId,
                    'Paper id': paper.paperId,
                    Keywords: paper.keywords.join(', '),
                    Preserved: paper.preservation && <Archives of={paper.preservation} />,
                  }}
                />
              </Stack>
            </Panel>
          </>
        )}
      </Loaded>
    </Page>
  );
}
