import { Code, Text } from '@mantine/core';
import { IconLink } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { ActButton } from '../../acts/act-button';
import { answer, api } from '../../api/client';
import { type Read, useRead } from '../../api/use-read';
import type { Filter } from '../../lists/filter-bar';
import { LIST_READING, ListPage, useListQuery } from '../../lists/list-page';
import { Outside, To } from '../../parts/links';
import { Nothing } from '../../parts/nothing';
import { Pill } from '../../parts/pill';
import { Aside, Controls, Rows } from '../../parts/rows';
import { When } from '../../parts/when';
import type { Tone } from '../../words/tones';

type Trackback = Read<'/api/v1/trackbacks'>['items'][number];

const STATES: Record<Trackback['state'], [string, Tone]> = {
  pending: ['Undecided', 'warning'],
  approved: ['Approved', 'good'],
  rejected: ['Rejected', 'quiet'],
};

const FILTERS: Filter[] = [
  { name: 'state', label: 'State', kind: Object.entries(STATES).map(([value, [label]]) => ({ value, label })) },
];

const SHOWN_URL_LENGTH = 120;

const DECISIONS = [
  { state: 'approved', verb: 'Approve', done: 'Journals now get this trackback.' },
  { state: 'rejected', verb: 'Reject', done: 'Journals do not get this trackback.' },
] as const;

function Decisions({ trackback: { id, state: present } }: { trackback: Trackback }): ReactNode {
  return (
    <Controls>
      {DECISIONS.filter(({ state }) => state !== present).map(({ state, verb, done }) => (
        <ActButton
          key={state}
          act={() => answer(api.PATCH('/api/v1/trackbacks/{id}', { params: { path: { id } }, body: { state } }))}
          done={done}
        >
          {verb}
        </ActButton>
      ))}
    </Controls>
  );
}

function LinkingPage({ trackback: { name, title, url, excerpt } }: { trackback: Trackback }): ReactNode {
  return (
    <>
      <Text>{title && title !== name ? `${name}: ${title}` : name}</Text>
      <Text size="sm">
        <Outside href={url}>{url.length > SHOWN_URL_LENGTH ? `${url.slice(0, SHOWN_URL_LENGTH)}…` : url}</Outside>
      </Text>
      <Aside>{excerpt}</Aside>
    </>
  );
}

export default function Trackbacks(): ReactNode {
  const { after, ...filter } = useListQuery(FILTERS);
  const query = { ...filter, after: Number(after) || undefined };
  return (
    <ListPage
      title="Trackbacks"
      lead="Pages that say they link to a released article. Anyone can send one, so overlay journals get only those that you approve."
      search="DOI, address or name"
      filters={FILTERS}
      query={useRead('/api/v1/trackbacks', { query }, LIST_READING)}
      empty={
        <Nothing icon={IconLink} title="No trackback yet">
          A weblog sends one to <Code>{location.origin}/rioja/trackback/</Code> followed by the article's DOI.
        </Nothing>
      }
    >
      {(items) => (
        <Rows
          label="Trackbacks"
          rows={items}
          rowKey={({ id }) => id}
          columns={[
            { name: 'Page', kind: 'main', cell: (trackback) => <LinkingPage trackback={trackback} /> },
            {
              name: 'Article',
              cell: ({ articleId, doi, articleTitle }) => (
                <>
                  <To to={`/articles/${articleId}`}>{doi}</To>
                  <Aside>{articleTitle}</Aside>
                </>
              ),
            },
            { name: 'State', cell: ({ state }) => <Pill tone={STATES[state][1]}>{STATES[state][0]}</Pill> },
            { name: 'Received', cell: ({ receivedAt }) => <When at={receivedAt} /> },
            { name: 'Acts', kind: 'controls', cell: (trackback) => <Decisions trackback={trackback} /> },
          ]}
        />
      )}
    </ListPage>
  );
}
