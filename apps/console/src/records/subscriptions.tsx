import { Button, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { answer, api } from '../api/client';
import { useChange } from '../api/use-change';
import { useRead } from '../api/use-read';
import { LIST_READING } from '../lists/list-page';
import { Notice } from '../parts/notice';
import { moment } from '../words/dates';

export function RetryWebhook({ repository: id }: { repository: string }): ReactNode {
  const retry = useChange(() =>
    answer(api.POST('/api/v1/repositories/{id}/webhook/retry', { params: { path: { id } } })),
  );
  return (
    <Button variant="default" size="xs" loading={retry.isPending} onClick={() => retry.mutate()}>
      Try again now
    </Button>
  );
}

/** How a repository's webhook and daily mail are doing. Nothing where it has neither. */
export function Subscriptions({ repository }: { repository: string }): ReactNode {
  const { data = [] } = useRead('/api/v1/repositories/{id}/subscriptions', { path: { id: repository } }, LIST_READING);
  return data.map(({ channel, isPaused, reason, message, succeededAt, nextTryAt }) => {
    const what = channel === 'mail' ? 'The daily mail' : 'The webhook';
    if (isPaused) return <Notice key={channel} tone="waiting" title={`${what} waits while the repository is paused`} />;
    if (!reason) {
      return (
        <Notice key={channel} tone="quiet">
          {what} {succeededAt ? `last went out on ${moment(succeededAt)}.` : 'has had nothing to tell yet.'}
        </Notice>
      );
    }
    return (
      <Notice key={channel} tone="bad" role="status" title={`${what} fails`}>
        <Text mb="xs">
          {message} Its entries wait{nextTryAt && `, and the next try is on ${moment(nextTryAt)}`}.
        </Text>
        <RetryWebhook repository={repository} />
      </Notice>
    );
  });
}
