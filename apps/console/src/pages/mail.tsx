import { IconMail } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { ActButton } from '../acts/act-button';
import { answer, api } from '../api/client';
import { type Read, useRead } from '../api/use-read';
import { type Filter, useFilterValues } from '../lists/filter-bar';
import { LIST_READING, ListPage } from '../lists/list-page';
import { usePlace } from '../lists/paging';
import { Message } from '../parts/message';
import { Nothing } from '../parts/nothing';
import { Pill } from '../parts/pill';
import { Aside, Controls, Rows } from '../parts/rows';
import { When } from '../parts/when';
import type { Tone } from '../words/tones';

type Mail = Read<'/api/v1/mails'>['items'][number];

const STATES: Record<Mail['state'], [string, Tone]> = {
  pending: ['Waiting', 'waiting'],
  sending: ['Sending', 'busy'],
  sent: ['Sent', 'good'],
  unconfirmed: ['Unconfirmed', 'warning'],
  failed: ['Failed', 'bad'],
  cancelled: ['Cancelled', 'quiet'],
};

const FILTERS: Filter[] = [
  { name: 'state', label: 'State', kind: Object.entries(STATES).map(([value, [label]]) => ({ value, label })) },
];

function Acts({ mail: { id, state } }: { mail: Mail }): ReactNode {
  if (!['pending', 'unconfirmed', 'failed'].includes(state)) return null;
  const params = { path: { id } };
  return (
    <Controls>
      <ActButton act={() => answer(api.POST('/api/v1/mails/{id}/retry', { params }))} done="The mail is tried again.">
        {state === 'unconfirmed' ? 'Send again' : 'Try now'}
      </ActButton>
      <ActButton act={() => answer(api.POST('/api/v1/mails/{id}/cancel', { params }))} done="The mail is given up.">
        Give up
      </ActButton>
    </Controls>
  );
}

export default function MailPage(): ReactNode {
  const { limit, after } = usePlace();
  const mails = useRead(
    '/api/v1/mails',
    { query: { ...useFilterValues(FILTERS), limit, after: Number(after) || undefined } },
    LIST_READING,
  );
  return (
    <ListPage
      title="Mail"
      lead="What the depot has mailed, and what has yet to go out."
      filters={FILTERS}
      query={mails}
      empty={
        <Nothing icon={IconMail} title="No mail yet">
          Without a mail server, each mail is written to a file in the data folder.
        </Nothing>
      }
    >
      {(items) => (
        <Rows
          label="Mail"
          rows={items}
          rowKey={({ id }) => id}
          columns={[
            {
              name: 'Subject',
              kind: 'main',
              cell: ({ subject, message }) => (
                <>
                  {subject}
                  <Aside>{message && <Message text={message} />}</Aside>
                </>
              ),
            },
            { name: 'To', cell: ({ recipient }) => recipient },
            { name: 'State', cell: ({ state }) => <Pill tone={STATES[state][1]}>{STATES[state][0]}</Pill> },
            { name: 'Written', cell: ({ createdAt }) => <When at={createdAt} /> },
            { name: 'Acts', kind: 'controls', cell: (mail) => <Acts mail={mail} /> },
          ]}
        />
      )}
    </ListPage>
  );
}
