import { Checkbox, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { answer, api } from '../../api/client';
import type { Settings } from '../../api/shapes';
import { applied } from '../../forms/applied';
import { type Ending, FormDialog } from '../../forms/form-dialog';
import { changedFrom } from '../../forms/values';
import { counted, figure, size } from '../../words/amounts';

type Authors = Settings['authors'];

const MIB = 1024 ** 2;

export function authorsFacts({ enabled, pdfBytes, hourlyLimit, patienceDays }: Authors): Record<string, string> {
  return {
    'Public form': enabled ? 'At /deposit' : 'Switched off',
    'Largest PDF': size(pdfBytes),
    'Deposits an hour from one network': figure(hourlyLimit),
    'Wait for the last repository': counted(patienceDays, 'day'),
  };
}

export function AuthorsDialog({ authors }: { authors: Authors }): ReactNode {
  function submit({ enabled, pdfBytes, hourlyLimit, patienceDays }: Authors): Promise<Ending> {
    const typed = {
      enabled,
      pdfBytes: Math.round(Number(pdfBytes) * MIB),
      hourlyLimit: Number(hourlyLimit),
      patienceDays: Number(patienceDays),
    };
    return answer(api.PATCH('/api/v1/settings', { body: { authors: changedFrom(authors, typed) } })).then(applied);
  }
  return (
    <FormDialog
      title="Author deposits"
      verb="Save"
      initial={{ ...authors, pdfBytes: authors.pdfBytes / MIB }}
      submit={submit}
    >
      {(form) => (
        <>
          <Checkbox
            label="Serve the public form"
            data-autofocus
            {...form.getInputProps('enabled', { type: 'checkbox' })}
          />
          <TextInput
            label="Largest PDF"
            description="In MiB."
            type="number"
            step="any"
            required
            {...form.getInputProps('pdfBytes')}
          />
          <TextInput
            label="Deposits an hour from one network"
            description="All networks together may send ten times as many."
            type="number"
            required
            {...form.getInputProps('hourlyLimit')}
          />
          <TextInput
            label="Wait for the last repository"
            description="In days. The author is then mailed the links that there are."
            type="number"
            required
            {...form.getInputProps('patienceDays')}
          />
        </>
      )}
    </FormDialog>
  );
}
