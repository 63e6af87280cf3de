import { Checkbox, NativeSelect, Text, TextInput } from '@mantine/core';
import { IconBuilding } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { AddButton, DialogButton } from '../../acts/act-button';
import { answer, api } from '../../api/client';
import type { Publisher } from '../../api/shapes';
import { useNames } from '../../api/use-names';
import { useRead } from '../../api/use-read';
import { applied } from '../../forms/applied';
import { type Ending, FormDialog } from '../../forms/form-dialog';
import { Abreast, Folded } from '../../forms/layout';
import { Password } from '../../forms/password';
import { changedFrom, linesIn, textOrNull } from '../../forms/values';
import { addressOf } from '../../lists/use-filters';
import { To } from '../../parts/links';
import { Nothing } from '../../parts/nothing';
import { Aside } from '../../parts/rows';
import { DoorsPanel } from '../../records/doors';
import { joined } from '../../records/names';
import { spoken } from '../../words/codes';
import { PublicKeys } from './public-keys';
import { refuseTaken, SetupTable } from './setup-table';
import { PullButtons, Sources } from './sources';

const NEW: Publisher = {
  id: '',
  name: '',
  email: null,
  checksum: 'optional',
  laterMetadata: 'completes',
  allowPlainFtp: false,
  forwardSupplements: false,
  publicKeys: [],
  allowsSealedDelivery: false,
  allowsMetadataNotices: false,
  openLicenceLiftsEmbargo: false,
  stylesheet: null,
};

function PublisherDialog({ publisher = NEW }: { publisher?: Publisher }): ReactNode {
  const [isNew, { publishers }] = [publisher === NEW, useNames()];
  const initial = {
    ...publisher,
    email: publisher.email ?? '',
    stylesheet: publisher.stylesheet ?? '',
    password: '',
    publicKeys: publisher.publicKeys.join('\n'),
  };

  function submit({ id, password, ...values }: typeof initial): Promise<Ending> {
    if (isNew)
      refuseTaken(
        'id',
        id,
        publishers.map(({ value }) => value),
      );
    const keys = changedFrom(publisher, {
      ...values,
      email: textOrNull(values.email),
      publicKeys: linesIn(values.publicKeys),
      stylesheet: textOrNull(values.stylesheet),
    });
    return answer(
      api.PUT('/api/v1/publishers/{id}', {
        params: { path: { id: id.trim() } },
        body: { ...keys, password: password || undefined },
      }),
    ).then(applied);
  }

  return (
    <FormDialog
      title={isNew ? 'Add a publisher' : `Edit ${publisher.name}`}
      verb={isNew ? 'Add the publisher' : 'Save'}
      initial={initial}
      submit={submit}
    >
      {(form) => (
        <>
          <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
          <Abreast>
            <TextInput
              label="Id"
              description="Its login for FTPS and SFTP. It cannot be changed."
              required
              disabled={!isNew}
              autoComplete="off"
              {...form.getInputProps('id')}
            />
            <Password
              label="Password"
              description={!isNew && 'Empty keeps the present one.'}
              required={isNew && !form.values.publicKeys.trim()}
              {...form.getInputProps('password')}
            />
          </Abreast>
          <PublicKeys {...form.getInputProps('publicKeys')} />
          <TextInput
            label="E-mail address"
            description="For the digest of its rejected files."
            inputMode="email"
            {...form.getInputProps('email')}
          />
          <Abreast>
            <NativeSelect
              label="Checksum"
              data={['optional', 'required'].map((value) => ({ value, label: spoken(value) }))}
              {...form.getInputProps('checksum')}
            />
            <NativeSelect
              label="Later metadata"
              data={[
                { value: 'completes', label: 'Only fills gaps' },
                { value: 'replaces', label: 'Replaces the earlier' },
              ]}
              {...form.getInputProps('laterMetadata')}
            />
          </Abreast>
          <Folded label="Before the embargo ends">
            <Checkbox
              label="Allow sealed parcels"
              description="Repositories that have signed the agreement get the full text early, and keep it dark."
              {...form.getInputProps('allowsSealedDelivery', { type: 'checkbox' })}
            />
            <Checkbox
              label="Allow metadata notices"
              description="Repositories that ask for them get the metadata early, without the full text."
              {...form.getInputProps('allowsMetadataNotices', { type: 'checkbox' })}
            />
            <Checkbox
              label="Let an open licence lift the embargo"
              description="From the day on which the licence starts."
              {...form.getInputProps('openLicenceLiftsEmbargo', { type: 'checkbox' })}
            />
          </Folded>
          <Folded label="More settings">
            <TextInput
              label="Its own stylesheet"
              description="The absolute path of an XSLT file on the depot's machine."
              {...form.getInputProps('stylesheet')}
            />
            <Checkbox
              label="Forward its supplementary files"
              {...form.getInputProps('forwardSupplements', { type: 'checkbox' })}
            />
            <Checkbox
              label="Let it sign in without TLS"
              {...form.getInputProps('allowPlainFtp', { type: 'checkbox' })}
            />
          </Folded>
        </>
      )}
    </FormDialog>
  );
}

export default function Publishers(): ReactNode {
  return (
    <SetupTable
      title="Publishers"
      lead="Who may drop files, and how these are read."
      actions={<AddButton dialog={<PublisherDialog />}>Add a publisher</AddButton>}
      query={useRead('/api/v1/publishers')}
      below={<DoorsPanel hint="Give publishers these with their login." />}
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
