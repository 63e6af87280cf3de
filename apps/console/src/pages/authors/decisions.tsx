import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Why } from '../../acts/targets';
import { answer, api } from '../../api/client';
import type { Read } from '../../api/use-read';
import { FormDialog } from '../../forms/form-dialog';
import { counted } from '../../words/amounts';
import { calendarDate, today } from '../../words/dates';
import { type Deposit, nameOf } from './deposit-state';

export type Candidate = Read<'/api/v1/author-deposits/{id}/candidates'>[number];

function consequence({ hasAuthorPdf, state, distributionDate }: Candidate): string {
  if (hasAuthorPdf)
    return "The article has an author's PDF already. That one stands, and this deposit counts as a repeat.";
  if (['excluded', 'held', 'incomplete'].includes(state))
    return `The article is ${state}. The PDF leaves only if that changes.`;
  return distributionDate && distributionDate > today()
    ? `The PDF leaves for the repositories on ${calendarDate(distributionDate, 'long')}.`
    : 'The PDF leaves for the repositories at once, and cannot be called back.';
}

export function Accept({ deposit: { id }, article }: { deposit: Deposit; article: Candidate }): ReactNode {
  const request = { params: { path: { id } }, body: { articleId: article.id } };
  return (
    <FormDialog
      title="Accept the match"
      lead={article.title}
      verb="Accept"
      initial={{}}
      submit={() =>
        answer(api.POST('/api/v1/author-deposits/{id}/accept', request)).then(() => 'The deposit is matched.')
      }
    >
      {() => <Text>{consequence(article)}</Text>}
    </FormDialog>
  );
}

export function Reject({ deposit }: { deposit: Deposit }): ReactNode {
  const params = { path: { id: deposit.id } };
  return (
    <FormDialog
      title="Reject the deposit"
      lead={nameOf(deposit)}
      verb="Reject"
      grave
      initial={{ why: '' }}
      submit={(body) =>
        answer(api.POST('/api/v1/author-deposits/{id}/reject', { params, body })).then(() => 'The deposit is rejected.')
      }
    >
      {(form) => (
        <>
          {deposit.state === 'matched' && (
            <Text>
              Its PDF goes to no further repository. If the author has sent another since, that one may take its place.
            </Text>
          )}
          <Why
            required
            description="Kept with the deposit. The author is not shown it."
            data-autofocus
            {...form.getInputProps('why')}
          />
        </>
      )}
    </FormDialog>
  );
}

export function Erase({ deposit: { id, name, email } }: { deposit: Deposit }): ReactNode {
  async function submit(): Promise<string> {
    const { erased } = await answer(api.POST('/api/v1/author-deposits/{id}/erase', { params: { path: { id } } }));
    return `The details are erased from ${counted(erased.length, 'deposit')}.`;
  }
  return (
    <FormDialog title="Erase the person's details" lead={email ?? name} verb="Erase" grave initial={{}} submit={submit}>
      {() => (
        <Text>
          The name, the e-mail address, the file name, a reported web address and all mail to the person are removed for
          good, from this deposit and from every other with the same e-mail address. The manuscript goes on its way
          unless the deposit is rejected.
        </Text>
      )}
    </FormDialog>
  );
}
