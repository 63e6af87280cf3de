import { Checkbox, NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { answer, api } from '../../api/client';
import type { Publisher } from '../../api/shapes';
import { useNames } from '../../api/use-names';
import { applied } from '../../forms/applied';
import { type Ending, FormDialog } from '../../forms/form-dialog';
import { Abreast, Folded } from '../../forms/layout';
import { Password } from '../../forms/password';
import { changedFrom, linesIn, textOrNull } from '../../forms/values';
import { spoken } from '../../words/codes';
import { PublicKeys } from './public-keys';
import { refuseTaken } from './setup-table';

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

export function PublisherDialog({ publisher = NEW }: { publisher?: Publisher }): ReactNode {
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
              description="Its login for FTPS, SFTP and SWORD. It cannot be changed."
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
