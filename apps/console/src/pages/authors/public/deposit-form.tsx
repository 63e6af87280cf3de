import { Button, Progress, Text, Textarea, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { answer, api } from '../../../api/client';
import { Problem } from '../../../api/problem';
import { sendFile } from '../../../api/send-file';
import { useRead } from '../../../api/use-read';
import { FileField } from '../../../forms/file-field';
import { Form } from '../../../forms/form';
import { useSpamProof } from '../../../forms/spam-proof';
import { To } from '../../../parts/links';
import { Loaded } from '../../../parts/loaded';
import { Nothing } from '../../../parts/nothing';
import { Page } from '../../../parts/page';
import { Panel } from '../../../parts/panel';
import { size } from '../../../words/amounts';
import { JournalField, type Offer } from './journal-field';
import { type Receipt, Thanks } from './thanks';

const EMPTY = { journalId: null as string | null, title: '', name: '', doi: '', email: '', file: null as File | null };

function mistake(field: keyof typeof EMPTY, message: string): Problem {
  return new Problem(0, message, { [field]: message });
}

function DepositForm({ offer, onDone }: { offer: Offer; onDone: (receipt: Receipt) => void }): ReactNode {
  const takeProof = useSpamProof();
  const [share, setShare] = useState<number | null>(null);

  async function submit({ file, journalId: chosen, ...typed }: typeof EMPTY): Promise<void> {
    if (!chosen) throw mistake('journalId', 'Choose the journal from the list.');
    if (!file) throw mistake('file', 'Choose the PDF of your manuscript.');
    if (file.size > offer.pdfBytes)
      throw mistake(
        'file',
        `${file.name} has ${size(file.size)}, and the limit is ${size(offer.pdfBytes)}. Send a smaller PDF.`,
      );
    const body = { ...typed, journalId: Number(chosen), fileName: file.name };
    const draft = await answer(api.POST('/api/v1/deposit/drafts', { body, headers: await takeProof() }));
    setShare(0);
    const sending = { file, query: undefined, onProgress: setShare };
    const sent = await sendFile<Receipt>('PUT', `/api/v1/deposit/drafts/${draft.id}`, sending).finally(() =>
      setShare(null),
    );
    onDone({ ...sent, journalId: body.journalId, email: typed.email.trim() });
  }

  return (
    <Form
      initial={EMPTY}
      submit={submit}
      buttons={(isBusy) => (
        <>
          {share !== null && (
            <div>
              <Text mb={4}>Sending the PDF: {Math.floor(100 * share)}%</Text>
              <Progress value={Math.floor(100 * share)} size="lg" aria-label="Sent" />
            </div>
          )}
          <Button type="submit" size="md" loading={isBusy}>
            Deposit
          </Button>
        </>
      )}
    >
      {(form) => (
        <>
          <JournalField journals={offer.journals} required {...form.getInputProps('journalId')} />
          <Textarea label="Title of the article" size="md" rows={3} required {...form.getInputProps('title')} />
          <TextInput
            label="Your name"
            description="As it stands in the article."
            size="md"
            autoComplete="name"
            required
            {...form.getInputProps('name')}
          />
          <TextInput
            label="DOI (optional)"
            description="If the article has one already."
            size="md"
            autoCapitalize="none"
            spellCheck={false}
            {...form.getInputProps('doi')}
          />
          <TextInput
            label="E-mail (optional)"
            description={`Best the one that the journal has. We use it only to ${offer.sendsMail ? 'confirm the deposit, and to send you its links' : 'check the deposit'}.`}
            type="email"
            size="md"
            autoComplete="email"
            {...form.getInputProps('email')}
          />
          <FileField
            label="Manuscript"
            accept=".pdf,application/pdf"
            description={`Your own accepted version, not the publisher's typeset one: one PDF with all figures, of up to ${size(offer.pdfBytes)}.`}
            path="file"
            error={form.errors.file}
            onChoose={(file) => form.setFieldValue('file', file)}
          />
        </>
      )}
    </Form>
  );
}

export default function DepositPage(): ReactNode {
  const offer = useRead('/api/v1/deposit');
  const [receipt, setReceipt] = useState<Receipt>();
  if (receipt && offer.data) return <Thanks receipt={receipt} offer={offer.data} />;
  return (
    <Page
      title="Deposit your manuscript"
      lead="Deposit it once, with no account. When the journal's embargo has ended, it goes to the participating open-access repositories."
    >
      <Panel>
        <Loaded query={offer}>
          {(read) =>
            read.journals.length > 0 ? (
              <DepositForm offer={read} onDone={setReceipt} />
            ) : (
              <Nothing title="No journal takes deposits from authors at present" />
            )
          }
        </Loaded>
      </Panel>
      {offer.data?.journals[0] && (
        <Text>
          Is it in a repository or on a web site already?{' '}
          <To to="/deposit/elsewhere" underline="always">
            Tell us where
          </To>
          .
        </Text>
      )}
    </Page>
  );
}
