import { Checkbox, NativeSelect, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { answer, api } from '../../api/client';
import { FormDialog } from '../../forms/form-dialog';
import { choicesOf } from '../../forms/values';
import { counted } from '../../words/amounts';
import { type Ticket, TOPICS } from './topics';

function asksToConfirm(mistake: ReactNode): boolean {
  return typeof mistake === 'string' && mistake.includes('names nobody');
}

export function PublishDialog({ ticket }: { ticket: Ticket }): ReactNode {
  return (
    <FormDialog
      title="Publish to the FAQ"
      lead="Anyone can read these words. Take out whatever tells who asked, or what is still under embargo."
      verb="Publish"
      wide
      initial={{
        question: ticket.faqQuestion ?? ticket.question ?? '',
        answer: ticket.faqAnswer ?? ticket.answer ?? '',
        namesNobody: false,
      }}
      submit={async (body) => {
        await answer(api.PUT('/api/v1/tickets/{id}/faq', { params: { path: { id: ticket.id } }, body }));
        return 'It is in the FAQ.';
      }}
    >
      {(form) => (
        <>
          <Textarea label="Question" rows={3} resize="vertical" data-autofocus {...form.getInputProps('question')} />
          <Textarea label="Answer" rows={8} resize="vertical" {...form.getInputProps('answer')} />
          {(form.values.namesNobody || Object.values(form.errors).some(asksToConfirm)) && (
            <Checkbox
              label="I have checked that it names nobody"
              {...form.getInputProps('namesNobody', { type: 'checkbox' })}
            />
          )}
        </>
      )}
    </FormDialog>
  );
}

export function ReferDialog({ ticket: { id, topic } }: { ticket: Ticket }): ReactNode {
  const navigate = useNavigate();
  return (
    <FormDialog
      title="Pass on"
      lead="Those in charge of the new topic get a mail."
      verb="Pass on"
      initial={{ topic }}
      submit={async (body) => {
        if (body.topic === topic) return 'Nothing has changed.';
        await answer(api.POST('/api/v1/tickets/{id}/refer', { params: { path: { id } }, body }));
        // It may no longer be this user's to read.
        await navigate('/tickets');
        return `Ticket ${id} is passed on.`;
      }}
    >
      {(form) => (
        <NativeSelect label="Topic" data={choicesOf(TOPICS)} data-autofocus {...form.getInputProps('topic')} />
      )}
    </FormDialog>
  );
}

export function EraseDialog({ ticket: { id, email } }: { ticket: Ticket }): ReactNode {
  return (
    <FormDialog
      title="Erase the asker’s details"
      lead={`Every ticket of ${email} loses its name, address, question, answer and mails, also those that have not left yet. Words in the FAQ stay.`}
      verb="Erase"
      grave
      initial={{}}
      submit={async () => {
        const { erased } = await answer(api.POST('/api/v1/tickets/{id}/erase', { params: { path: { id } } }));
        return `Erased the details in ${counted(erased.length, 'ticket')}.`;
      }}
    />
  );
}
