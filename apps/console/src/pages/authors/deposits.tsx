import { Button } from '@mantine/core';
import { IconUserEdit } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useRead } from '../../api/use-read';
import type { Filter } from '../../lists/filter-bar';
import { LIST_READING, ListPage, useListQuery } from '../../lists/list-page';
import { To } from '../../parts/links';
import { Nothing } from '../../parts/nothing';
import { Aside, Rows } from '../../parts/rows';
import { When } from '../../parts/when';
import { joined } from '../../records/names';
import { figure } from '../../words/amounts';
import { DepositState, nameOf, STATES } from './deposit-state';

const FILTERS: Filter[] = [
  { name: 'state', label: 'State', kind: Object.entries(STATES).map(([value, [label]]) => ({ value, label })) },
];

export default function Deposits(): ReactNode {
  const deposits = useRead('/api/v1/author-deposits', { query: useListQuery(FILTERS) }, LIST_READING);
  const waiting = useRead('/api/v1/features').data?.find(({ name }) => name === 'authors')?.waiting;
  return (
    <ListPage
      title="Author deposits"
      lead="Manuscripts that authors have sent, and deposits that they have made elsewhere."
      actions={
        waiting ? (
          <Button component={Link} to="?state=review">
            {figure(waiting)} to decide
          </Button>
        ) : undefined
      }
      search="Title, DOI, name or e-mail address"
      filters={FILTERS}
      query={deposits}
      empty={
        <Nothing icon={IconUserEdit} title="No author has deposited yet">
          Publishers invite their authors to {location.origin}/deposit.
        </Nothing>
      }
    >
      {(items) => (
        <Rows
          label="Author deposits"
          rows={items}
          rowKey={({ id }) => id}
          columns={[
            {
              name: 'Deposit',
              kind: 'main',
              cell: (deposit) => (
                <>
                  <To to={`/author-deposits/${deposit.id}`}>{nameOf(deposit)}</To>
                  <Aside>{joined(deposit.name, deposit.journal)}</Aside>
                  <Aside>{deposit.state === 'review' && deposit.explanation}</Aside>
                </>
              ),
            },
            { name: 'State', cell: ({ state }) => <DepositState is={state} /> },
            { name: 'Received', cell: ({ receivedAt }) => <When at={receivedAt} /> },
          ]}
        />
      )}
    </ListPage>
  );
}
