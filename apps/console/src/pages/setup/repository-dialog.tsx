import { Checkbox, NativeSelect, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { answer, api } from '../../api/client';
import type { Repository } from '../../api/shapes';
import { useNames } from '../../api/use-names';
import { applied } from '../../forms/applied';
import type { Fields } from '../../forms/form';
import { type Ending, FormDialog } from '../../forms/form-dialog';
import { Abreast, Folded } from '../../forms/layout';
import { Password } from '../../forms/password';
import { choicesOf } from '../../forms/values';
import { ReceivingFields } from './receiving-fields';
import { FeedFields } from './feed-fields';
import { changedKeys, PACKAGINGS, PROTOCOLS, type Values, valuesOf, VERDICTS } from './repository-values';
import { PublicKeys } from './public-keys';
import { refuseTaken } from './setup-table';
import { UsageFields } from './usage-fields';

const COLLECTION = {
  label: "The collection's address",
  placeholder: 'https://repository.example.org/sword/deposit/peer',
};
const ADDRESSES = {
  sword1: COLLECTION,
  sword2: COLLECTION,
  ftps: { label: "The folder's address", placeholder: 'ftps://host/incoming' },
  sftp: { label: "The folder's address", placeholder: 'sftp://host/incoming' },
};
const KEPT = 'Empty keeps the present one.';

function SwordFields({ form }: { form: Fields<Values> }): ReactNode {
  return (
    <>
      <Abreast>
        <TextInput
          label="Service document"
          description="Its address, for the check."
          {...form.getInputProps('serviceDocumentUrl')}
        />
        <TextInput
          label="On behalf of"
          description="A user there, for mediated deposit."
          {...form.getInputProps('onBehalfOf')}
        />
      </Abreast>
      <Abreast>
        <TextInput
          label="Packaging URI"
          description="In place of the format's own."
          {...form.getInputProps('packagingUri')}
        />
        <NativeSelect label="MD5 encoding" data={['hex', 'base64']} {...form.getInputProps('md5Encoding')} />
      </Abreast>
      <Abreast>
        {VERDICTS.map((verdict) => (
          <Textarea
            key={verdict}
            label={`Treatments that mean ${verdict}`}
            description="A pattern on each line."
            rows={2}
            {...form.getInputProps(verdict)}
          />
        ))}
      </Abreast>
    </>
  );
}

function MoreFields({ form }: { form: Fields<Values> }): ReactNode {
  const { protocol } = form.values;
  return (
    <Folded label="More settings">
      <NativeSelect
        label="When it is not known whether a package arrived"
        data={choicesOf({ ask: 'Ask an operator', resend: 'Send it again, which may make a second record' })}
        {...form.getInputProps('onUnconfirmed')}
      />
      <Abreast>
        <TextInput label="Time-out in seconds" type="number" step="any" {...form.getInputProps('timeoutSeconds')} />
        <TextInput label="Deposits at once" type="number" {...form.getInputProps('concurrency')} />
        <TextInput
          label="Deposits a minute"
          type="number"
          step="any"
          placeholder="No limit"
          {...form.getInputProps('depositsPerMinute')}
        />
      </Abreast>
      <NativeSelect
        label="A DOI's slash in file names"
        data={['_slsh_', '%2F']}
        {...form.getInputProps('slashInNames')}
      />
      {protocol.startsWith('sword') && <SwordFields form={form} />}
      {protocol !== 'sftp' && protocol !== 'pickup' && (
        <Textarea label="Private CA" description="Its certificate, as PEM." rows={3} {...form.getInputProps('ca')} />
      )}
    </Folded>
  );
}

export function RepositoryDialog({ repository }: { repository?: Repository }): ReactNode {
  const [initial, { repositories }] = [valuesOf(repository), useNames()];

  function submit(values: Values): Promise<Ending> {
    if (!repository)
      refuseTaken(
        'id',
        values.id,
        repositories.map(({ value }) => value),
      );
    return answer(
      api.PUT('/api/v1/repositories/{id}', {
        params: { path: { id: values.id.trim() } },
        body: changedKeys(initial, values),
      }),
    ).then(applied);
  }

  return (
    <FormDialog
      title={repository ? `Edit ${repository.name}` : 'Add a repository'}
      wide
      verb={repository ? 'Save' : 'Add the repository'}
      initial={initial}
      submit={submit}
    >
      {(form) => {
        const { protocol, url } = form.values;
        return (
          <>
            <Abreast>
              <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
              <TextInput
                label="Id"
                description="A short name, which cannot be changed."
                required
                disabled={Boolean(repository)}
                {...form.getInputProps('id')}
              />
            </Abreast>
            <Abreast>
              <NativeSelect
                label="Protocol"
                description={protocol === 'pickup' && 'It fetches its packages from the depot, by FTPS or SFTP.'}
                data={choicesOf(PROTOCOLS)}
                {...form.getInputProps('protocol')}
              />
              <NativeSelect label="Package" data={choicesOf(PACKAGINGS)} {...form.getInputProps('packaging')} />
            </Abreast>
            {protocol !== 'pickup' && <TextInput {...ADDRESSES[protocol]} required {...form.getInputProps('url')} />}
            {/^http:/i.test(url) && url !== initial.url && (
              <Checkbox
                label="Send the password and the articles unencrypted, also to another machine"
                {...form.getInputProps('allowPlainHttp', { type: 'checkbox' })}
              />
            )}
            <Abreast>
              <TextInput label="User name" autoComplete="off" {...form.getInputProps('username')} />
              <Password
                label="Password"
                description={repository?.hasPassword && KEPT}
                {...form.getInputProps('password')}
              />
            </Abreast>
            {protocol === 'pickup' && <PublicKeys {...form.getInputProps('publicKeys')} />}
            {protocol === 'sftp' && (
              <>
                <TextInput
                  label="Host key"
                  placeholder="SHA256:…"
                  description="The server's fingerprint, from its manager."
                  required
                  {...form.getInputProps('hostKey')}
                />
                <Textarea
                  label="Private key"
                  description={repository?.hasPrivateKey ? KEPT : 'In place of a password.'}
                  rows={3}
                  {...form.getInputProps('privateKey')}
                />
              </>
            )}
            <ReceivingFields form={form} id={repository?.id} />
            <FeedFields form={form} webhookUrl={initial.webhookUrl} />
            <UsageFields form={form} hasPassword={repository?.hasUsagePassword} />
            <MoreFields form={form} />
          </>
        );
      }}
    </FormDialog>
  );
}
