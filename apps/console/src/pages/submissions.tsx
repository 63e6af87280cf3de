import type { ReactNode } from 'react';
import { useRead } from '../api/use-read';
import { dayFilters, stateFilter, UNDISMISSED, usePartyFilter, useReasonFilter } from '../lists/known-filters';
import { LIST_READING, ListPage, useListQuery } from '../lists/list-page';
import { Nothing } from '../parts/nothing';
import { SubmissionRows } from '../records/submission-rows';
import { useIsOperator } from '../shell/user';

export default function Submissions(): ReactNode {
  const filters = [
    stateFilter('submission'),
    ...usePartyFilter('publisher'),
    useReasonFilter(),
    ...dayFilters('Received'),
    ...(useIsOperator() ? [UNDISMISSED] : []),
  ];
  const submissions = useRead('/api/v1/submissions', { query: useListQuery(filters) }, LIST_READING);
  return (
    <ListPage
      title="Submissions"
      lead="Every file that has come in, and what became of it."
      search="File name, DOI, title or author"
      filters={filters}
      query={submissions}
      empty={
        <Nothing title="No files yet">Publishers drop them over FTPS or SFTP, or upload them in this console.</Nothing>
      }
    >
      {(items) => <SubmissionRows submissions={items} />}
    </ListPage>
  );
}
