import { Checkbox, Group, Text, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { ActButton, DialogButton } from '../../acts/act-button';
import { answer, api } from '../../api/client';
import type { Source } from '../../api/shapes';
import { useRead } from '../../api/use-read';
import { applied } from '../../forms/applied';
import { type Ending, FormDialog } from '../../forms/form-dialog';
import { Abreast } from '../../forms/layout';
import { Password } from '../../forms/password';
import { Aside } from '../../parts/rows';
import { spoken } from '../../words/codes';

const NEW = { url: '', username: '', hostKey: '', everyMinutes: 60, quietSeconds: 60 };

function PullDialog({ id, pull }: { id: string; pull?: Source['pull'] }): ReactNode {
  const params = { path: { id } };
  const initial = { ...(pull ?? NEW), password: '', privateKey: '', ends: false };

  function submit({ ends, password, privateKey, ...values }: typeof initial): Promise<Ending> {
    if (ends) return answer(api.DELETE('/api/v1/publishers/{id}/pull', { params })).then(applied);
    const body = {
      ...values,
      everyMinutes: Number(values.everyMinutes),
      quietSeconds: Number(values.quietSeconds),
      password: password || undefined,
      privateKey: privateKey || undefined,
    };
    return answer(api.PUT('/api/v1/publishers/{id}/pull', { params, body })).then(applied);
  }

  const kept = pull && 'Empty keeps the present one.';
  return (
    <FormDialog
      title={`Pull from ${id}`}
      lead="Each file on the publisher's SFTP server is taken once. Nothing there is changed."
      verb="Save"
      initial={initial}
      submit={submit}
    >
      {(form) => (
        <>
          <TextInput
            label="Address"
            placeholder="sftp://host/outgoing"
            required
            data-autofocus
            {...form.getInputProps('url')}
          />
          <TextInput label="Host key" placeholder="SHA256:…" required {...form.getInputProps('hostKey')} />
          <TextInput label="User name" required autoComplete="off" {...form.getInputProps('username')} />
          <Password label="Password" description={kept} {...form.getInputProps('password')} />
          <Textarea label="Or a private key" description={kept} rows={2} {...form.getInputProps('privateKey')} />
          <Abreast>
            <TextInput
              label="Minutes between pulls"
              type="number"
              step="any"
              required
              {...form.getInputProps('everyMinutes')}
            />
            <TextInput
              label="Seconds a file must be quiet"
              type="number"
              step="any"
              required
              {...form.getInputProps('quietSeconds')}
            />
          </Abreast>
          {pull && <Checkbox label="Pull no more" {...form.getInputProps('ends', { type: 'checkbox' })} />}
        </>
      )}
    </FormDialog>
  );
}

/** Where the depot fetches a publisher's files, if anywhere. */
export function Sources({ id }: { id: string }): ReactNode {
  const sources = useRead('/api/v1/sources').data?.filter(({ publisherId }) => publisherId === id);
  return sources?.map(({ channel, place, reason }) => (
    <Aside key={channel}>
      {channel === 'folder' ? 'Watched folder' : 'Pulled from'} {place}
      {reason && <Text span inherit fw={600}>{` (${spoken(reason)})`}</Text>}
    </Aside>
  ));
}

export function PullButtons({ id, children }: { id: string; children: ReactNode }): ReactNode {
  const pull = useRead('/api/v1/sources').data?.find((source) => source.publisherId === id && source.pull)?.pull;
  const pullNow = (): Promise<unknown> =>
    answer(api.POST('/api/v1/publishers/{id}/pull', { params: { path: { id } } }));
  return (
    <Group gap="xs" justify="flex-end" wrap="nowrap">
      {pull && (
        <ActButton act={pullNow} done={`Pulling from ${id}. A new file is taken once it has been quiet.`}>
          Pull now
        </ActButton>
      )}
      <DialogButton dialog={<PullDialog id={id} pull={pull} />}>SFTP pull</DialogButton>
      {children}
    </Group>
  );
}
