import { Anchor, Group, Text } from '@mantine/core';
import { IconHelp } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useRead } from '../../api/use-read';
import type { Filter } from '../../lists/filter-bar';
import { LIST_READING, ListPage, useListQuery } from '../../lists/list-page';
import { To } from '../../parts/links';
import { Nothing } from '../../parts/nothing';
import { Pill } from '../../parts/pill';
import { Aside, Rows } from '../../parts/rows';
import { When } from '../../parts/when';
import type { Tone } from '../../words/tones';
import { type Ticket, TOPICS } from './topics';

const STATES: Record<Ticket['state'], [string, Tone]> = {
  open: ['Unanswered', 'warning'],
  answered: ['Answered', 'good'],
  closed: ['Closed', 'quiet'],
};

const FILTERS: Filter[] = [
  { name: 'state', label: 'State', kind: Object.entries(STATES).map(([value, [label]]) => ({ value, label })) },
  { name: 'published', label: 'In the FAQ', kind: 'flag' },
];

export function TicketState({ ticket: { state, isPublished } }: { ticket: Ticket }): ReactNode {
  return (
    <Group gap={4}>
      <Pill tone={STATES[state][1]}>{STATES[state][0]}</Pill>
      {isPublished && <Pill tone="busy">In the FAQ</Pill>}
    </Group>
  );
}

export default function Tickets(): ReactNode {
  const { after, ...query } = useListQuery(FILTERS);
  const tickets = useRead('/api/v1/tickets', { query: { ...query, after: Number(after) || undefined } }, LIST_READING);
  return (
    <ListPage
      title="Tickets"
      lead="The questions to the helpdesk that you can answer."
      actions={<Anchor href="/help">The public pages</Anchor>}
      search="Question, name or address"
      filters={FILTERS}
      query={tickets}
      empty={<Nothing icon={IconHelp} title="No ticket is in your charge" />}
    >
      {(items) => (
        <Rows
          label="Tickets"
          rows={items}
          rowKey={({ id }) => id}
          columns={[
            {
              name: 'Question',
              kind: 'main',
              cell: ({ id, question, faqQuestion, name, email }) => (
                <>
                  <Text lineClamp={2}>
                    <To to={`/tickets/${id}`}>{question ?? faqQuestion ?? 'Erased'}</To>
                  </Text>
                  <Aside>{[`Ticket ${id}`, name, email].filter(Boolean).join(' · ')}</Aside>
                </>
              ),
            },
            { name: 'Topic', cell: ({ topic }) => TOPICS[topic] },
            { name: 'State', cell: (ticket) => <TicketState ticket={ticket} /> },
            { name: 'Asked', cell: ({ askedAt }) => <When at={askedAt} /> },
          ]}
        />
      )}
    </ListPage>
  );
}
