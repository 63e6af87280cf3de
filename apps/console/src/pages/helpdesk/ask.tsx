import { Button, Group, NativeSelect, Text, Textarea, TextInput } from '@mantine/core';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { answer, api } from '../../api/client';
import { Form } from '../../forms/form';
import { Abreast } from '../../forms/layout';
import { useSpamProof } from '../../forms/spam-proof';
import { choicesOf } from '../../forms/values';
import { useFilters } from '../../lists/use-filters';
import { Notice } from '../../parts/notice';
import { Panel } from '../../parts/panel';
import { HelpPage } from './help-page';
import classes from './helpdesk.module.css';
import { TOPIC_KEYS, TOPICS } from './topics';

interface Sent {
  id: number;
  email: string;
}

function QuestionForm({ onSent }: { onSent: (sent: Sent) => void }): ReactNode {
  const [[given], takeProof] = [useFilters(), useSpamProof()];
  const topic = TOPIC_KEYS.find((one) => one === given.topic) ?? 'authors';
  return (
    <Form
      initial={{ topic, question: '', name: '', email: '' }}
      submit={async (body) => {
        const { id } = await answer(api.POST('/api/v1/help/questions', { body, headers: await takeProof() }));
        onSent({ id, email: body.email });
      }}
      buttons={(isBusy) => (
        <Group>
          <Button type="submit" loading={isBusy}>
            Send the question
          </Button>
        </Group>
      )}
    >
      {(form) => (
        <>
          <NativeSelect label="Topic" data={choicesOf(TOPICS)} {...form.getInputProps('topic')} />
          <Textarea label="Your question" rows={7} resize="vertical" required {...form.getInputProps('question')} />
          <Abreast>
            <TextInput label="Your name (optional)" autoComplete="name" {...form.getInputProps('name')} />
            <TextInput
              label="Your e-mail address"
              inputMode="email"
              autoComplete="email"
              autoCapitalize="none"
              required
              {...form.getInputProps('email')}
            />
          </Abreast>
          <Text c="dimmed">
            We may put the question and its answer in the FAQ, without your name or address. Tell us if you want your
            details erased.
          </Text>
        </>
      )}
    </Form>
  );
}

function Receipt({ sent: { id, email }, onAgain }: { sent: Sent; onAgain: () => void }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  // The button that had the focus is gone.
  useEffect(() => element.current?.focus(), []);
  return (
    <div ref={element} tabIndex={-1} style={{ outline: 'none' }}>
      <Notice tone="good" role="status" title={`Your question is ticket ${id}`}>
        <Text className={classes.writing}>The answer will come by mail to {email}. You get no mail before that.</Text>
      </Notice>
      <Button variant="default" mt="md" onClick={onAgain}>
        Ask another
      </Button>
    </div>
  );
}

export default function Ask(): ReactNode {
  const [sent, setSent] = useState<Sent | null>(null);
  return (
    <HelpPage title="Ask a question" lead="It goes to the person in charge of its topic, who answers by mail.">
      <Panel>{sent ? <Receipt sent={sent} onAgain={() => setSent(null)} /> : <QuestionForm onSent={setSent} />}</Panel>
    </HelpPage>
  );
}
