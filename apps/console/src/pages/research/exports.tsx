import { Button, Checkbox, Group, NativeSelect, Stack, Tabs, Text } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { type Read, useRead } from '../../api/use-read';
import { Folded } from '../../forms/layout';
import { type Filter, FilterBar, useFilterValues } from '../../lists/filter-bar';
import { stateFilter, useArticleFilters, usePartyFilter } from '../../lists/known-filters';
import { addressOf, useFilters } from '../../lists/use-filters';
import { Loaded } from '../../parts/loaded';
import { Message } from '../../parts/message';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { Rows } from '../../parts/rows';
import { SourceText } from '../../parts/source-text';
import { useIsOperator } from '../../shell/user';
import { spoken } from '../../words/codes';
import { FORMATS } from '../../words/formats';
import { Snapshots } from './snapshots';

type Dataset = Read<'/api/v1/exports'>['datasets'][number];

const SUBJECTS = { articles: 'article', submissions: 'submission', deliveries: 'delivery' } as const;

function useDatasetFilters({ name, filters }: Dataset): Filter[] {
  const known: Filter[] = [
    ...(name in SUBJECTS ? [stateFilter(SUBJECTS[name as keyof typeof SUBJECTS])] : []),
    ...useArticleFilters(),
    ...usePartyFilter('repository'),
    { name: 'since', label: 'Changed since', kind: 'day' },
  ];
  return known.filter((filter) => filters.some((fitting) => fitting === filter.name));
}

function DatasetExport({ dataset }: { dataset: Dataset }): ReactNode {
  const filters = useDatasetFilters(dataset);
  const [[given, change], isOperator] = [useFilters(), useIsOperator()];
  const [withEmails, setWithEmails] = useState(false);
  const format = FORMATS.find(({ value }) => value === given.format)?.value ?? 'csv';
  const address = addressOf(`/api/v1/exports/${dataset.name}`, {
    format,
    ...useFilterValues(filters),
    withEmails: withEmails ? 'true' : null,
  });
  return (
    <Stack p="md">
      <Text>
        <Message text={dataset.description} />
      </Text>
      <FilterBar filters={filters} />
      <Group gap="sm">
        <NativeSelect
          aria-label="Format"
          data={FORMATS}
          value={format}
          onChange={({ target }) => change({ format: target.value })}
        />
        <Button component="a" href={address} download leftSection={<IconDownload size={16} aria-hidden />}>
          Download the {dataset.name}
        </Button>
        {isOperator && (
          <Checkbox
            label="With e-mail addresses"
            checked={withEmails}
            onChange={({ target }) => setWithEmails(target.checked)}
          />
        )}
      </Group>
      <Folded label="The same from a script">
        <SourceText label="Command">{`curl -H "Authorization: Bearer $TOKEN" -o ${dataset.name}.${format} '${location.origin}${address}'`}</SourceText>
      </Folded>
      <Folded label={`Its ${dataset.columns.length} columns`}>
        <Rows
          label="Columns"
          rows={dataset.columns}
          rowKey={({ name }) => name}
          columns={[
            { name: 'Column', cell: ({ name }) => <code>{name}</code> },
            { name: 'Type', cell: ({ type }) => type },
            { name: 'Meaning', kind: 'main', cell: ({ description }) => <Message text={description} /> },
          ]}
        />
      </Folded>
    </Stack>
  );
}

export default function Exports(): ReactNode {
  const [given, change] = useFilters();
  const { data: features } = useRead('/api/v1/features');
  const isOffered = ({ name, feature }: Dataset): boolean =>
    !feature || name === given.dataset || !!features?.some((used) => used.name === feature);
  return (
    <Page title="Exports" lead="Each export shows the database as it is at one moment.">
      <Panel flush>
        <Loaded query={useRead('/api/v1/exports', undefined, { freshSeconds: Infinity })}>
          {({ datasets }) => (
            // Each dataset has states of its own.
            <Tabs
              keepMounted={false}
              value={datasets.find(({ name }) => name === given.dataset)?.name ?? 'articles'}
              onChange={(dataset) => change({ dataset, state: null })}
            >
              <Tabs.List aria-label="Dataset" px={4} pt={4}>
                {datasets.filter(isOffered).map(({ name }) => (
                  <Tabs.Tab key={name} value={name}>
                    {spoken(name)}
                  </Tabs.Tab>
                ))}
              </Tabs.List>
              {datasets.map((dataset) => (
                <Tabs.Panel key={dataset.name} value={dataset.name}>
                  <DatasetExport dataset={dataset} />
                </Tabs.Panel>
              ))}
            </Tabs>
          )}
        </Loaded>
      </Panel>
      <Snapshots />
    </Page>
  );
}
