import { Button, Group, Stack, Text, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { ActButton, DialogButton } from '../../acts/act-button';
import { answer, api } from '../../api/client';
import { type Read, useRead } from '../../api/use-read';
import { Form } from '../../forms/form';
import { Facts } from '../../parts/facts';
import { To } from '../../parts/links';
import { Loaded } from '../../parts/loaded';
import { Page } from '../../parts/page';
import { Columns, Panel } from '../../parts/panel';
import { When } from '../../parts/when';
import { useToast } from '../../shell/toasts';
import { useUser } from '../../shell/user';
import classes from './helpdesk.module.css';
import { EraseDialog, PublishDialog, ReferDialog } from './ticket-dialogs';
import { TicketState } from './tickets';
import { TOPICS } from './topics';

interface Props {
  ticket: Read<'/api/v1/tickets/{id}'>;
}

function Writing({ text }: { text: string | null }): ReactNode {
  return text ? <Text className={classes.writing}>{text}</Text> : <Text c="dimmed">Erased.</Text>;
}

function AnswerForm({ ticket: { id, email, sendsMail } }: Props): ReactNode {
  const toast = useToast();
  return (
    <Form
      initial={{ answer: '' }}
      submit={async (body) => {
        await answer(api.POST('/api/v1/tickets/{id}/answer', { params: { path: { id } }, body }));
        toast({ text: 'The answer is in the outbox.' });
      }}
      buttons={(isBusy) => (
        <Group>
          <Button type="submit" loading={isBusy}>
            Send the answer
          </Button>
        </Group>
      )}
    >
      {(form) => (
        <Textarea
          label="Your answer"
          description={
            sendsMail
              ? `It is mailed to ${email}. The mail does not repeat the question.`
              : `SMTP_URL is not set, so it is only written to the mail folder. Send it to ${email} yourself.`
          }
          rows={8}
          resize="vertical"
          {...form.getInputProps('answer')}
        />
      )}
    </Form>
  );
}

function Acts({ ticket }: Props): ReactNode {
  const { state, isPublished, email, id } = ticket;
  const { role } = useUser();
  const params = { path: { id } };
  return (
    <>
      {state === 'open' && (
        <>
          <DialogButton dialog={<ReferDialog ticket={ticket} />}>Pass on</DialogButton>
          <ActButton act={() => answer(api.POST('/api/v1/tickets/{id}/close', { params }))} done="It is closed.">
            Close without an answer
          </ActButton>
        </>
      )}
      {state === 'answered' && (
        <DialogButton dialog={<PublishDialog ticket={ticket} />}>
          {isPublished ? 'Edit in the FAQ' : 'Publish to the FAQ'}
        </DialogButton>
      )}
      {isPublished && (
        <ActButton act={() => answer(api.DELETE('/api/v1/tickets/{id}/faq', { params }))} done="It has left the FAQ.">
          Unpublish
        </ActButton>
      )}
      {email && role === 'operator' && (
        <DialogButton dialog={<EraseDialog ticket={ticket} />}>Erase the asker’s details</DialogButton>
      )}
    </>
  );
}

function Exchange({ ticket }: Props): ReactNode {
  const { state, erasedAt, settledAt, settledBy } = ticket;
  return (
    <Columns>
      <Stack>
        <Panel title="Question">
          <Writing text={ticket.question} />
        </Panel>
        <Panel title="Answer">
          {state === 'answered' || erasedAt ? <Writing text={ticket.answer} /> : <AnswerForm ticket={ticket} />}
        </Panel>
        {ticket.isPublished && (
          <Panel title="In the FAQ">
            <Text fw={500} className={classes.writing}>
              {ticket.faqQuestion}
            </Text>
            <Writing text={ticket.faqAnswer} />
          </Panel>
        )}
      </Stack>
      <Panel title="Details">
        <Facts
          of={{
            State: <TicketState ticket={ticket} />,
            Topic: TOPICS[ticket.topic],
            'In charge': ticket.inCharge.join(', '),
            Name: ticket.name,
            Address: ticket.email,
            Asked: <When at={ticket.askedAt} />,
            [state === 'closed' ? 'Closed' : 'Answered']: settledAt && (
              <>
                <When at={settledAt} /> by {settledBy}
              </>
            ),
            Erased: erasedAt && <When at={erasedAt} />,
          }}
        />
      </Panel>
    </Columns>
  );
}

export default function TicketPage(): ReactNode {
  const { id = '' } = useParams();
  const query = useRead('/api/v1/tickets/{id}', { path: { id: Number(id) } });
  return (
    <Page
      title={`Ticket ${id}`}
      above={<To to="/tickets">‹ Tickets</To>}
      actions={query.data && <Acts ticket={query.data} />}
    >
      <Loaded query={query}>{(ticket) => <Exchange ticket={ticket} />}</Loaded>
    </Page>
  );
}
