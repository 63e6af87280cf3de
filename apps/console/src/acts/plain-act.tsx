import { Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { answer, api } from '../api/client';
import type { Outcome } from '../api/shapes';
import { FormDialog } from '../forms/form-dialog';
import { ended, inBatches, nameOf, type Targets, Why } from './targets';

type Said = { why: string; landingUrl: string };

interface Act {
  verb: string;
  past: string;
  effect: string;
  needsWhy?: boolean;
  call: (ids: number[], said: Said, targets: Targets) => Promise<Outcome>;
}

const bodyOf = (ids: number[], { why }: Said): { ids: number[]; why?: string } => ({
  ids,
  why: why.trim() || undefined,
});

/** A delivery may have become unconfirmed since the page was read, and a yes to Retry is none to a second record. */
function retryFrom(...states: ('unconfirmed' | 'rejected' | 'failed' | 'pending' | 'sent')[]): Act['call'] {
  return (ids, said) => answer(api.POST('/api/v1/deliveries/retry', { body: { ...bodyOf(ids, said), states } }));
}

const ACTS = {
  reprocess: {
    verb: 'Read again',
    past: 'Reading again:',
    effect:
      'The stored bytes are read anew. That helps after a limit or a stylesheet has changed. A damaged file must be sent again by its publisher.',
    call: (ids, said) => answer(api.POST('/api/v1/submissions/reprocess', { body: bodyOf(ids, said) })),
  },
  retry: {
    verb: 'Retry',
    past: 'Retrying',
    effect: 'The package is built from the present metadata, and sent as soon as the repository is free.',
    call: retryFrom('rejected', 'failed', 'pending'),
  },
  'send-again': {
    verb: 'Send again',
    past: 'Sending again:',
    effect: 'Look in the repository first. If the earlier package did arrive, this makes a second record there.',
    call: retryFrom('unconfirmed'),
  },
  'replace-lost': {
    verb: 'Send again',
    past: 'Sending again:',
    effect:
      'The repository has had this package. Do this only when its manager says that it is lost: otherwise it makes a second record there.',
    call: retryFrom('sent'),
  },
  'mark-arrived': {
    verb: 'Mark as arrived',
    past: 'Marked as arrived:',
    effect: 'Do this when you have seen the article in the repository. It is then never sent there again.',
    call: (ids, said) =>
      answer(
        api.POST('/api/v1/deliveries/arrived', {
          body: { ...bodyOf(ids, said), landingUrl: said.landingUrl.trim() || undefined },
        }),
      ),
  },
  'lift-hold': {
    verb: 'Lift the hold',
    past: 'Lifted the hold on',
    effect:
      'You vouch that the doubt is settled. Where the embargo has ended and nothing else is wrong, the article leaves at once.',
    needsWhy: true,
    call: (ids, { why }) => answer(api.POST('/api/v1/articles/lift-hold', { body: { ids, why } })),
  },
  dismiss: {
    verb: 'Dismiss',
    past: 'Dismissed',
    effect: 'This mends nothing. It only takes the entry off Needs attention, until its state or reason changes.',
    call: (ids, said, { subject }) =>
      answer(api.POST('/api/v1/attention/dismiss', { body: { ...bodyOf(ids, said), subject } })),
  },
} satisfies Record<string, Act>;

/** An act that asks for little more than a yes. */
export function PlainAct({ act, targets }: { act: keyof typeof ACTS; targets: Targets }): ReactNode {
  const { verb, past, effect, needsWhy, call }: Act = ACTS[act];
  return (
    <FormDialog
      title={verb}
      lead={nameOf(targets)}
      verb={verb}
      initial={{ why: '', landingUrl: '' }}
      submit={async (said) => ended(targets, await inBatches(targets, (ids) => call(ids, said, targets)), past)}
    >
      {(form) => (
        <>
          <Text>{effect}</Text>
          {act === 'mark-arrived' && targets.ids.length === 1 && (
            <TextInput
              label="Landing page"
              description="Its address in the repository, if you have it."
              type="url"
              {...form.getInputProps('landingUrl')}
            />
          )}
          <Why required={needsWhy} data-autofocus {...form.getInputProps('why')} />
        </>
      )}
    </FormDialog>
  );
}
