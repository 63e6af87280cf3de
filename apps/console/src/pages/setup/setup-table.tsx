import type { UseQueryResult } from '@tanstack/react-query';
import type { ComponentProps, ReactNode } from 'react';
import { Problem } from '../../api/problem';
import { Loaded } from '../../parts/loaded';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { Rows } from '../../parts/rows';

interface Props<Row> extends Pick<ComponentProps<typeof Rows<Row>>, 'rowKey' | 'columns' | 'empty'> {
  title: string;
  lead: string;
  actions?: ReactNode;
  query: UseQueryResult<Row[]>;
  below?: ReactNode;
}

/** A page that is one short table. */
export function SetupTable<Row>({ title, lead, actions, query, below, ...table }: Props<Row>): ReactNode {
  return (
    <Page title={title} lead={lead} actions={actions}>
      <Panel flush>
        <Loaded query={query}>{(rows) => <Rows label={title} rows={rows} {...table} />}</Loaded>
      </Panel>
      {below}
    </Page>
  );
}

/** One route both adds and changes, so adding must not be given a name that is in use. */
export function refuseTaken(field: string, name: string, taken: string[]): void {
  if (taken.some((other) => other.toLowerCase() === name.trim().toLowerCase()))
    throw new Problem(422, '', { [field]: 'It is in use already.' });
}
