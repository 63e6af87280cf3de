import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { answer, api } from '../api/client';
import { useRead } from '../api/use-read';
import { FormDialog } from '../forms/form-dialog';
import { listIn } from '../forms/values';
import { DialogButton } from './act-button';

async function save(id: string, dailyMail: string[]): Promise<string> {
  await answer(api.PUT('/api/v1/repositories/{id}/daily-mail', { params: { path: { id } }, body: { dailyMail } }));
  return dailyMail.length > 0 ? 'The daily mail is set.' : 'No daily mail is sent.';
}

export function DailyMailButton({ repository: id }: { repository: string }): ReactNode {
  const { data } = useRead('/api/v1/repositories/{id}/daily-mail', { path: { id } });
  if (!data) return null;
  const dialog = (
    <FormDialog
      title="Daily mail"
      lead="New articles, withdrawals and moved dates, at 06:00 UTC on days that have any."
      verb="Save"
      initial={{ dailyMail: data.dailyMail.join(', ') }}
      submit={({ dailyMail }) => save(id, listIn(dailyMail))}
    >
      {(form) => (
        <TextInput
          label="Send it to"
          description="E-mail addresses, with commas. Empty ends it."
          data-autofocus
          {...form.getInputProps('dailyMail')}
        />
      )}
    </FormDialog>
  );
  return <DialogButton dialog={dialog}>Daily mail</DialogButton>;
}
