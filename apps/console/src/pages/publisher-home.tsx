import { Button } from '@mantine/core';
import { IconUpload } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useRead } from '../api/use-read';
import { LIST_READING } from '../lists/list-page';
import { addressOf } from '../lists/use-filters';
import { To } from '../parts/links';
import { Loaded } from '../parts/loaded';
import { Nothing } from '../parts/nothing';
import { Page } from '../parts/page';
import { Panel } from '../parts/panel';
import { Tile, Tiles } from '../parts/tiles';
import { DoorsPanel } from '../records/doors';
import { SubmissionRows } from '../records/submission-rows';
import { useUser } from '../shell/user';
import type { Tone } from '../words/tones';

interface Counted {
  list: '/articles' | '/submissions';
  state: string;
  label: string;
  hint: string;
  tone: Tone;
}

const COUNTED: Counted[] = [
  { list: '/submissions', state: 'rejected', label: 'Rejected', hint: 'Files that could not be used', tone: 'bad' },
  {
    list: '/articles',
    state: 'incomplete,held',
    label: 'Waiting',
    hint: 'Articles incomplete or held',
    tone: 'warning',
  },
  { list: '/articles', state: 'embargoed', label: 'Under embargo', hint: 'Articles kept dark', tone: 'waiting' },
  {
    list: '/articles',
    state: 'delivering,delivered',
    label: 'Released',
    hint: 'Articles past their embargo',
    tone: 'good',
  },
];

function CountTile({ list, state, ...tile }: Counted): ReactNode {
  const { data } = useRead(`/api/v1${list}`, { query: { state, limit: 1 } }, LIST_READING);
  return <Tile {...tile} count={data?.total} isFloor={data?.totalIsExact === false} to={addressOf(list, { state })} />;
}

export default function PublisherHome(): ReactNode {
  const latest = useRead('/api/v1/submissions', { query: { limit: 10 } }, LIST_READING);
  return (
    <Page
      title={useUser().organisation ?? 'Overview'}
      lead="Your files, and what has become of them."
      actions={
        <Button component={Link} to="/upload" leftSection={<IconUpload size={16} aria-hidden />}>
          Check or upload a package
        </Button>
      }
    >
      <Tiles>
        {COUNTED.map((counted) => (
          <CountTile key={counted.label} {...counted} />
        ))}
      </Tiles>
      <Panel title="Latest files" aside={<To to="/submissions">All files</To>} flush>
        <Loaded query={latest}>
          {({ items }) => (
            <SubmissionRows
              submissions={items}
              empty={<Nothing title="No files yet">Drop them over FTPS or SFTP, or upload them here.</Nothing>}
            />
          )}
        </Loaded>
      </Panel>
      <DoorsPanel withSword hint="With the login that the operator gave you for files." />
    </Page>
  );
}
