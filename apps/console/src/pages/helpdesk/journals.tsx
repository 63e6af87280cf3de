import { Button, Group, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { type Read, useRead } from '../../api/use-read';
import { PAGE_SIZE } from '../../lists/paging';
import { SearchBox } from '../../lists/search-box';
import { useFilters } from '../../lists/use-filters';
import { Loaded } from '../../parts/loaded';
import { Nothing } from '../../parts/nothing';
import { Panel } from '../../parts/panel';
import { Aside, Rows } from '../../parts/rows';
import { counted } from '../../words/amounts';
import { HelpPage } from './help-page';
import { matching } from './matching';

function embargoOf(months: number | null): string {
  if (months === null) return 'Set for each article';
  return months === 0 ? 'None' : counted(months, 'month');
}

function Found({ journals }: { journals: Read<'/api/v1/help/journals'> }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll ? journals : journals.slice(0, PAGE_SIZE);
  return (
    <>
      <Rows
        label="Journals"
        rows={shown}
        rowKey={(_, place) => place}
        empty={<Nothing title="No journal was found">Try fewer words of its title, or its ISSN.</Nothing>}
        columns={[
          {
            name: 'Journal',
            kind: 'main',
            cell: ({ title, publisher, issns }) => (
              <>
                {title}
                <Aside>{[publisher, ...issns].filter(Boolean).join(' · ')}</Aside>
              </>
            ),
          },
          { name: 'Embargo', cell: ({ embargoMonths }) => embargoOf(embargoMonths) },
          { name: 'Deposited by', width: '8.5rem', cell: ({ pathway }) => `The ${pathway}` },
        ]}
      />
      <Group justify="space-between" px="md" py="xs">
        <Text c="dimmed" role="status">
          {shown.length < journals.length && `${shown.length} of `}
          {counted(journals.length, 'journal')}
        </Text>
        {journals.length > PAGE_SIZE && (
          <Button variant="default" size="xs" onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'Show fewer' : 'Show all'}
          </Button>
        )}
      </Group>
    </>
  );
}

export default function Journals(): ReactNode {
  const [{ q = '' }] = useFilters();
  return (
    <HelpPage
      title="Journals"
      lead="The embargo runs from an article’s publication. A single article may have its own."
    >
      <Group>
        <SearchBox hint="Title, ISSN or publisher" />
      </Group>
      <Panel flush>
        <Loaded query={useRead('/api/v1/help/journals')}>
          {(journals) => (
            <Found journals={matching(journals, q, (one) => [one.title, one.publisher, ...one.issns].join(' '))} />
          )}
        </Loaded>
      </Panel>
    </HelpPage>
  );
}
