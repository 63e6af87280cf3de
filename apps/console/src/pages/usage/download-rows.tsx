import { Box, Button } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useRead } from '../../api/use-read';
import { Paging, usePlace } from '../../lists/paging';
import { addressOf } from '../../lists/use-filters';
import { Bar } from '../../parts/bar';
import { To } from '../../parts/links';
import { Loaded } from '../../parts/loaded';
import { Nothing } from '../../parts/nothing';
import { Panel } from '../../parts/panel';
import { Aside, Rows } from '../../parts/rows';
import { titleOf } from '../../records/names';
import { figure } from '../../words/amounts';
import { spoken } from '../../words/codes';

interface Group {
  key: string | number;
  name: string;
  aside?: string | null;
  downloads: number;
  robots: number;
}

interface Props {
  /** The filter that a row sets. */
  by: 'repository' | 'pathway' | 'article';
  groups: Group[];
  chosen: Record<string, string>;
}

const SHOWN_AT_FIRST = 25;

export function DownloadRows({ by, groups, chosen }: Props): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const most = Math.max(1, ...groups.map(({ downloads }) => downloads));
  const shown = showsAll ? groups : groups.slice(0, SHOWN_AT_FIRST);
  return (
    <>
      <Rows
        label={`Downloads by ${by}`}
        rows={shown}
        rowKey={({ key }) => key}
        empty={<Nothing title="No request is tied to an article" />}
        columns={[
          {
            name: spoken(by),
            kind: 'main',
            cell: ({ key, name, aside }) => (
              <>
                <To to={addressOf('/usage', { ...chosen, [by]: key })}>{name}</To>
                <Aside>{aside}</Aside>
              </>
            ),
          },
          {
            name: 'Share',
            kind: 'controls',
            width: '28%',
            cell: ({ downloads }) => (
              <Box miw={100}>
                <Bar parts={[['busy', downloads]]} whole={most} />
              </Box>
            ),
          },
          { name: 'Downloads', kind: 'number', width: 100, cell: ({ downloads }) => figure(downloads) },
          { name: 'Robots', kind: 'number', width: 80, cell: ({ robots }) => figure(robots) },
        ]}
      />
      {shown.length < groups.length && (
        <Button variant="subtle" m="xs" onClick={() => setShowsAll(true)}>
          Show all {figure(groups.length)}
        </Button>
      )}
    </>
  );
}

export function ArticleDownloads({ chosen }: Pick<Props, 'chosen'>): ReactNode {
  const query = useRead('/api/v1/usage/articles', { query: { ...chosen, ...usePlace() } }, { steady: true });
  return (
    <Panel title="By article" flush>
      <Loaded query={query}>
        {(page) => (
          <>
            <DownloadRows
              by="article"
              chosen={chosen}
              groups={page.items.map((one) => ({ ...one, key: one.id, name: titleOf(one), aside: one.doi }))}
            />
            <Paging page={page} isStale={query.isPlaceholderData} />
          </>
        )}
      </Loaded>
    </Panel>
  );
}
