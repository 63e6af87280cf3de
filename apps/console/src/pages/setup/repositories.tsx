import { Text } from '@mantine/core';
import { IconBuildingBank } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { AddButton, DialogButton } from '../../acts/act-button';
import { CheckButton, PauseButton, ResumeButton } from '../../acts/repository-acts';
import { useRead } from '../../api/use-read';
import { To } from '../../parts/links';
import { Message } from '../../parts/message';
import { Nothing } from '../../parts/nothing';
import { Aside, Controls } from '../../parts/rows';
import { HealthPill } from '../../records/health';
import { Backfill } from './backfill';
import { RepositoryDialog } from './repository-dialog';
import { PROTOCOLS } from './repository-values';
import { SetupTable } from './setup-table';

export default function Repositories(): ReactNode {
  const query = useRead('/api/v1/repositories', undefined, { everySeconds: 15 });
  const isRouting = query.data?.some(({ receives }) => receives === 'matching');
  return (
    <SetupTable
      title="Repositories"
      lead="Each gets the articles that are released after it was added. A backfill sends it the earlier ones."
      actions={
        <>
          {isRouting && (
            <To to="/organisations" mr="sm">
              Organisations without a repository
            </To>
          )}
          <AddButton dialog={<RepositoryDialog />}>Add a repository</AddButton>
        </>
      }
      query={query}
      rowKey={({ id }) => id}
      empty={
        <Nothing icon={IconBuildingBank} title="No repository yet">
          Released articles go nowhere until you add one.
        </Nothing>
      }
      columns={[
        {
          name: 'Repository',
          kind: 'main',
          cell: ({ id, name, url, username, protocol, message, receives, embargo }) => (
            <>
              <Text fw={500}>{name}</Text>
              <Aside>{protocol === 'pickup' ? `Signs in as ${username}` : url}</Aside>
              <Aside>
                {receives === 'none' && 'Receives only overlay papers'}
                {receives === 'matching' && (
                  <>
                    Receives what matches{' '}
                    <To to={`/repositories/${id}/rules`} inherit underline="always">
                      its rules
                    </To>
                  </>
                )}
              </Aside>
              <Aside>{embargo === 'sealed' && 'Takes sealed parcels'}</Aside>
              <Aside>{message && <Message text={message} />}</Aside>
            </>
          ),
        },
        {
          name: 'Sent by',
          width: 130,
          cell: ({ protocol, packaging }) => (
            <>
              {PROTOCOLS[protocol]}
              <Aside>{packaging}</Aside>
            </>
          ),
        },
        {
          name: 'Health',
          cell: ({ paused, reason }) => <HealthPill health={paused ? 'paused' : reason ? 'in-trouble' : 'well'} />,
        },
        {
          name: 'Acts',
          kind: 'controls',
          cell: (repository) => (
            <Controls>
              {repository.paused ? <ResumeButton repository={repository} /> : <PauseButton repository={repository} />}
              <CheckButton repository={repository} />
              <DialogButton dialog={<Backfill repository={repository} />}>Backfill</DialogButton>
              <DialogButton dialog={<RepositoryDialog repository={repository} />}>Edit</DialogButton>
            </Controls>
          ),
        },
      ]}
    />
  );
}
