import { Text } from '@mantine/core';
import { IconBuilding } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { AddButton, DialogButton } from '../../acts/act-button';
import { useRead } from '../../api/use-read';
import { addressOf } from '../../lists/use-filters';
import { To } from '../../parts/links';
import { Nothing } from '../../parts/nothing';
import { Aside } from '../../parts/rows';
import { DoorsPanel } from '../../records/doors';
import { joined } from '../../records/names';
import { spoken } from '../../words/codes';
import { PublisherDialog } from './publisher-dialog';
import { SetupTable } from './setup-table';
import { PullButtons, Sources } from './sources';

export default function Publishers(): ReactNode {
  return (
    <SetupTable
      title="Publishers"
      lead="Who may drop files, and how these are read."
      actions={<AddButton dialog={<PublisherDialog />}>Add a publisher</AddButton>}
      query={useRead('/api/v1/publishers')}
      below={<DoorsPanel withSword hint="Give publishers these with their login." />}
      rowKey={({ id }) => id}
      empty={
        <Nothing icon={IconBuilding} title="No publisher yet">
          Each gets its own login and folder.
        </Nothing>
      }
      columns={[
        {
          name: 'Publisher',
          kind: 'main',
          cell: ({ id, name, email, allowPlainFtp, stylesheet }) => (
            <>
              <Text fw={500}>{name}</Text>
              <Aside>
                {joined(email, allowPlainFtp && 'May sign in without TLS', stylesheet && 'Has its own stylesheet')}
              </Aside>
              <Sources id={id} />
            </>
          ),
        },
        { name: 'Login', cell: ({ id }) => id },
        { name: 'Checksum', cell: ({ checksum }) => spoken(checksum) },
        { name: 'Later metadata', cell: ({ laterMetadata }) => spoken(laterMetadata) },
        { name: 'Sent', cell: ({ id }) => <To to={addressOf('/submissions', { publisher: id })}>Its files</To> },
        {
          name: 'Edit',
          kind: 'controls',
          width: 270,
          cell: (publisher) => (
            <PullButtons id={publisher.id}>
              <DialogButton dialog={<PublisherDialog publisher={publisher} />}>Edit</DialogButton>
            </PullButtons>
          ),
        },
      ]}
    />
  );
}
