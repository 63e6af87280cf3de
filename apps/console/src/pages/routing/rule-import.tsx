import { Checkbox, Text, TextInput } from '@mantine/core';
import type { MethodResponse } from 'openapi-fetch';
import { type ReactNode, useState } from 'react';
import type { api } from '../../api/client';
import { sendFile } from '../../api/send-file';
import type { MatchRules } from '../../api/shapes';
import { Warnings } from '../../forms/applied';
import { Report } from '../../forms/dialog';
import { FileField } from '../../forms/file-field';
import { type Ending, FormDialog } from '../../forms/form-dialog';
import { counted } from '../../words/amounts';

type Imported = MethodResponse<typeof api, 'post', '/api/v1/repositories/{id}/match/import'>;

interface Props {
  id: string;
  /** The ids among the rules so far. */
  ror: string[];
  /** Says how many of them are new. */
  add: (rules: MatchRules) => number;
}

export function RuleImport({ id, ror, add }: Props): ReactNode {
  const initial = { file: null as File | null, ror: ror.join(', '), children: false };
  const [sent, setSent] = useState<number | null>(null);

  async function submit({ file, ...choice }: typeof initial): Promise<Ending> {
    if (!file) throw new Error('Choose a file.');
    const query = { fileName: file.name, ror: choice.ror, children: String(choice.children) };
    const { match, warnings } = await sendFile<Imported>('POST', `/api/v1/repositories/${id}/match/import`, {
      file,
      query,
      onProgress: setSent,
    }).finally(() => setSent(null));
    const summary = `Added ${counted(add(match), 'rule')} to the form. Nothing is saved yet.`;
    if (warnings.length === 0) return summary;
    return (
      <Report title={`Imported ${file.name}`} lead={summary}>
        <Warnings of={warnings} />
      </Report>
    );
  }

  return (
    <FormDialog
      title="Import names"
      lead="They are added to the form, where you can weed them before you save."
      wide
      verb="Import"
      initial={initial}
      submit={submit}
    >
      {(form) => (
        <>
          <FileField
            label="CSV file or ROR data dump"
            accept=".csv,.tsv,.txt,.zip,.json"
            description="A name on each line; or the columns name, domain, ror, exclude, funder and issn; or the ZIP from ror.org."
            onChoose={(file) => form.setFieldValue('file', file)}
          />
          <TextInput
            label="ROR ids"
            description="For a dump: the organisations to take from it."
            {...form.getInputProps('ror')}
          />
          <Checkbox
            label="Also the organisations below them"
            {...form.getInputProps('children', { type: 'checkbox' })}
          />
          {sent !== null && (
            <Text role="status">
              {sent < 1 ? `Sent ${Math.floor(sent * 100)}%.` : 'The depot is reading the file.'}
            </Text>
          )}
        </>
      )}
    </FormDialog>
  );
}
