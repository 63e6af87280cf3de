import { Button, Stack, Text, Title } from '@mantine/core';
import { IconCertificate } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useRead } from '../../../api/use-read';
import { Paging, usePlace } from '../../../lists/paging';
import { To } from '../../../parts/links';
import { Loaded } from '../../../parts/loaded';
import { Nothing } from '../../../parts/nothing';
import { Page } from '../../../parts/page';
import { Panel } from '../../../parts/panel';
import { joined } from '../../../records/names';
import { calendarDate } from '../../../words/dates';
import { Runs } from '../runs';
import { useJournal } from './use-journal';
import { type Entry, VersionLinks } from './version-links';

function Listed({ paper }: { paper: Entry }): ReactNode {
  return (
    <Stack component="article" gap={4} p="md" style={{ borderTop: '1px solid var(--line)', overflowWrap: 'anywhere' }}>
      <Title order={3} size="1.05rem">
        <To to={`papers/${paper.number}`} inherit>
          <Runs of={paper.title} />
        </To>
      </Title>
      <Text lineClamp={2}>{paper.authors.join(', ')}</Text>
      <Text c="dimmed">{joined(paper.reference, calendarDate(paper.acceptedAt.slice(0, 10), 'long'))}</Text>
      <VersionLinks of={paper} />
    </Stack>
  );
}

export default function Contents(): ReactNode {
  const [{ data: journal }, path] = useJournal();
  const papers = useRead('/api/v1/overlay/{journal}/papers', { path, query: usePlace() }, { steady: true });
  return (
    <Page
      title={journal?.title ?? 'Overlay journal'}
      lead={journal?.issn && `ISSN ${journal.issn}`}
      actions={
        journal && (
          <Button component={Link} to="submit">
            Submit a paper
          </Button>
        )
      }
    >
      {journal?.description && <Text>{journal.description}</Text>}
      <Panel
        flush
        title="Accepted papers"
        hint="Each lives in a repository. The journal vouches for its certified version."
      >
        <Loaded query={papers}>
          {(page) => (
            <>
              {page.items.map((paper) => (
                <Listed key={paper.number} paper={paper} />
              ))}
              {page.total === 0 && <Nothing icon={IconCertificate} title="No paper has been accepted yet" />}
              <Paging page={page} isStale={papers.isPlaceholderData} />
            </>
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}
