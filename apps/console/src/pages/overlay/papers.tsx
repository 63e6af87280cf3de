import { Button, Stack, Text } from '@mantine/core';
import { IconCertificate } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useRead } from '../../api/use-read';
import type { Filter } from '../../lists/filter-bar';
import { LIST_READING, ListPage, useListQuery } from '../../lists/list-page';
import { To } from '../../parts/links';
import { Nothing } from '../../parts/nothing';
import { Notice } from '../../parts/notice';
import { Aside, Rows } from '../../parts/rows';
import { When } from '../../parts/when';
import { joined } from '../../records/names';
import { PaperState, STATES } from './paper-state';

const SEEN = Object.entries(STATES).filter(([state]) => state !== 'unconfirmed');
const FILTERS: Filter[] = [
  { name: 'state', label: 'State', kind: SEEN.map(([value, [label]]) => ({ value, label })) },
  { name: 'heldUp', label: 'Held up', kind: 'flag' },
];

function RepositoryTroubles(): ReactNode {
  const { data = [] } = useRead('/api/v1/overlay-repositories', undefined, LIST_READING);
  return data
    .filter(({ message }) => message)
    .map(({ url, repositoryId, message }) => (
      <Notice
        key={url}
        tone="bad"
        title={repositoryId ? `${repositoryId} is in trouble` : 'Authors cannot choose this repository yet'}
      >
        <Text style={{ overflowWrap: 'anywhere' }}>{message}</Text>
      </Notice>
    ));
}

export default function Papers(): ReactNode {
  const papers = useRead('/api/v1/overlay-papers', { query: useListQuery(FILTERS) }, LIST_READING);
  return (
    <Stack>
      <ListPage
        title="Overlay papers"
        lead="Papers that live in repositories, and that their authors ask a journal to certify."
        actions={
          <Button component={Link} to="/overlay" variant="default">
            Public pages
          </Button>
        }
        search="Title, paper id or e-mail address"
        filters={FILTERS}
        query={papers}
        empty={
          <Nothing icon={IconCertificate} title="No paper has been submitted yet">
            Authors submit at {location.origin}/overlay.
          </Nothing>
        }
      >
        {(items) => (
          <Rows
            label="Overlay papers"
            rows={items}
            rowKey={({ id }) => id}
            columns={[
              {
                name: 'Paper',
                kind: 'main',
                cell: ({ id, title, journal, paperId, repositoryId, duties }) => (
                  <>
                    <To to={`/overlay-papers/${id}`}>{title ?? paperId}</To>
                    <Aside>{joined(journal, `${paperId} in ${repositoryId}`)}</Aside>
                    {duties.map(({ kind, message }) => (
                      <Aside key={kind}>{message && `Held up: ${message}`}</Aside>
                    ))}
                  </>
                ),
              },
              { name: 'Version', kind: 'number', cell: ({ version }) => version },
              { name: 'State', cell: ({ state }) => <PaperState is={state} /> },
              { name: 'Received', cell: ({ receivedAt }) => <When at={receivedAt} /> },
            ]}
          />
        )}
      </ListPage>
      <RepositoryTroubles />
    </Stack>
  );
}
