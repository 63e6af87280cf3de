import { Text, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import { answer, api } from '../../api/client';
import { FormDialog } from '../../forms/form-dialog';
import { Notice } from '../../parts/notice';
import type { Paper } from './paper-state';

const WORDS = {
  accept: {
    verb: 'Accept',
    done: 'The paper is accepted.',
    effect:
      "It appears on the journal's page at once. The depot then tries to fetch its PDF for the archive, from where it cannot be called back.",
  },
  reject: {
    verb: 'Reject',
    done: 'The paper is rejected.',
    effect: 'This ends the submission. The author may submit a revised version.',
  },
  dismiss: {
    verb: 'Dismiss',
    done: 'The submission is dismissed.',
    effect: 'The repository is no longer asked about it. The author may submit it again.',
  },
  withdraw: {
    verb: 'Withdraw',
    done: 'The paper is withdrawn.',
    effect: "It leaves the journal's list for good, and its page says so. An archive keeps the copy that was sent.",
  },
};

type Props = { paper: Paper } & (
  { act: 'accept' | 'reject'; version: number } | { act: 'dismiss' | 'withdraw'; version?: never }
);

export function Decide({ paper: { id, title, versions }, act, version }: Props): ReactNode {
  const { verb, done, effect } = WORDS[act];
  const lacksPdf = act === 'accept' && versions.some(({ number, pdfUrl }) => number === version && !pdfUrl);
  const params = { path: { id } };
  async function submit({ note }: { note: string }): Promise<string> {
    await answer(
      version === undefined
        ? api.POST(`/api/v1/overlay-papers/{id}/${act}`, { params, body: { note } })
        : api.POST(`/api/v1/overlay-papers/{id}/${act}`, { params, body: { note, version } }),
    );
    return done;
  }
  return (
    <FormDialog
      title={`${verb} ${version ? `version ${version}` : 'the paper'}`}
      lead={title}
      verb={verb}
      grave={act !== 'accept'}
      initial={{ note: '' }}
      submit={submit}
    >
      {(form) => (
        <>
          <Text>
            {effect} {act === 'dismiss' ? 'The author is' : 'The author and the repository are'} told.
          </Text>
          {lacksPdf && (
            <Notice tone="quiet" title="The repository names no PDF for this version">
              <Text>
                The depot will look for one on its page. If there is none, the paper is published but not preserved.
              </Text>
            </Notice>
          )}
          <Textarea
            label="To the author (optional)"
            rows={4}
            maxLength={10_000}
            data-autofocus
            {...form.getInputProps('note')}
          />
        </>
      )}
    </FormDialog>
  );
}
