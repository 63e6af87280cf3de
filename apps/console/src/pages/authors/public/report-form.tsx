import { Button, Checkbox, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { answer, api } from '../../../api/client';
import { useRead } from '../../../api/use-read';
import { Form } from '../../../forms/form';
import { useSpamProof } from '../../../forms/spam-proof';
import { numberOrNull } from '../../../forms/values';
import { To } from '../../../parts/links';
import { Page } from '../../../parts/page';
import { Panel } from '../../../parts/panel';
import { Ending } from '../../../parts/ending';
import { JournalField } from './journal-field';

const EMPTY = { url: '', journalId: null as string | null, doi: '', name: '', email: '', consent: false };

export default function ReportPage(): ReactNode {
  const journals = useRead('/api/v1/deposit').data?.journals ?? [];
  const takeProof = useSpamProof();
  const [isDone, setDone] = useState(false);

  async function submit({ journalId, ...typed }: typeof EMPTY): Promise<void> {
    const body = { ...typed, journalId: numberOrNull(journalId ?? '') };
    await answer(api.POST('/api/v1/deposit/reports', { body, headers: await takeProof() }));
    setDone(true);
  }

  if (isDone)
    return (
      <Ending>
        <Page title="Thank you">
          <Text>Your deposit is noted, and counts in the study. There is nothing more for you to do.</Text>
        </Page>
      </Ending>
    );
  return (
    <Page
      title="Report a deposit made elsewhere"
      above={<To to="/deposit">‹ Deposit here instead</To>}
      lead="If your manuscript is in another repository or on your own web site, you need not deposit it twice. It helps the study to know where it is."
    >
      <Panel>
        <Form
          initial={EMPTY}
          submit={submit}
          buttons={(isBusy) => (
            <Button type="submit" size="md" loading={isBusy}>
              Report it
            </Button>
          )}
        >
          {(form) => (
            <>
              <TextInput
                label="Web address of the manuscript"
                type="url"
                placeholder="https://"
                size="md"
                required
                {...form.getInputProps('url')}
              />
              <JournalField
                label="Journal (optional)"
                journals={journals}
                clearable
                {...form.getInputProps('journalId')}
              />
              <TextInput
                label="DOI (optional)"
                size="md"
                autoCapitalize="none"
                spellCheck={false}
                {...form.getInputProps('doi')}
              />
              <TextInput label="Your name (optional)" size="md" autoComplete="name" {...form.getInputProps('name')} />
              <TextInput
                label="E-mail (optional)"
                type="email"
                size="md"
                autoComplete="email"
                {...form.getInputProps('email')}
              />
              <Checkbox
                label="The depot may keep my name and address, and the study's researchers may contact me."
                size="md"
                {...form.getInputProps('consent', { type: 'checkbox' })}
              />
            </>
          )}
        </Form>
      </Panel>
    </Page>
  );
}
