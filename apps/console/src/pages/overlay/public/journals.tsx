import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import { useRead } from '../../../api/use-read';
import { To } from '../../../parts/links';
import { Loaded } from '../../../parts/loaded';
import { Page } from '../../../parts/page';
import { Panel } from '../../../parts/panel';

export default function Journals(): ReactNode {
  const query = useRead('/api/v1/overlay');
  if (query.data?.length === 1) return <Navigate to={`/overlay/${query.data[0]?.id}`} replace />;
  return (
    <Page title="Overlay journals" lead="They certify papers that live in open repositories.">
      <Loaded query={query}>
        {(journals) =>
          journals.map(({ id, title, issn, description }) => (
            <Panel
              key={id}
              title={
                <To to={`/overlay/${id}`} inherit>
                  {title}
                </To>
              }
              hint={issn && `ISSN ${issn}`}
            >
              <Text>{description}</Text>
            </Panel>
          ))
        }
      </Loaded>
    </Page>
  );
}
