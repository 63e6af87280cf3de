import { Text } from '@mantine/core';
import { IconBuildingBank } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useRead } from '../../api/use-read';
import { Outside } from '../../parts/links';
import { Loaded } from '../../parts/loaded';
import { Nothing } from '../../parts/nothing';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { Aside, Rows } from '../../parts/rows';
import { counted, figure } from '../../words/amounts';
import { countryName } from '../../words/countries';

export default function Organisations(): ReactNode {
  const query = useRead('/api/v1/organisations', { query: { limit: 100 } }, { freshSeconds: 300 });
  const among = query.data && `${query.data.isComplete ? '' : 'the newest '}${counted(query.data.examined, 'article')}`;
  return (
    <Page
      title="Organisations without a repository"
      lead={`Those that occur most${among ? ` in ${among}` : ''}, and that no repository's rules name. One may be a spelling that a repository lacks.`}
    >
      <Panel flush>
        <Loaded query={query}>
          {({ organisations }) => (
            <Rows
              label="Organisations"
              rows={organisations}
              rowKey={(_, place) => place}
              empty={<Nothing icon={IconBuildingBank} title="No organisation lacks a repository" />}
              columns={[
                {
                  name: 'Organisation',
                  kind: 'main',
                  cell: ({ name, example, ror }) => (
                    <>
                      <Text fw={500}>{name}</Text>
                      <Aside>{example !== name && example}</Aside>
                      <Aside>{ror && <Outside href={ror} />}</Aside>
                    </>
                  ),
                },
                { name: 'Country', width: 170, cell: ({ country }) => country && countryName(country) },
                { name: 'Articles', kind: 'number', cell: ({ articles }) => figure(articles) },
              ]}
            />
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}
