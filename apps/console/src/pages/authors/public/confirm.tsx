import { Anchor, Button, Group, Stack, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useLocation } from 'react-router';
import { answer, api } from '../../../api/client';
import { Facts } from '../../../parts/facts';
import { Loaded } from '../../../parts/loaded';
import { Notice } from '../../../parts/notice';
import { Page } from '../../../parts/page';
import { Panel } from '../../../parts/panel';
import { size } from '../../../words/amounts';
import { moment } from '../../../words/dates';
import { Ending } from '../../../parts/ending';

/** Opening it changes nothing: mail scanners open links too. */
export default function ConfirmPage(): ReactNode {
  const body = { token: useLocation().hash.slice(1) };
  const deposit = useQuery({
    queryKey: ['confirmation', body],
    queryFn: () => answer(api.POST('/api/v1/deposit/confirmation', { body })),
    staleTime: Infinity,
  });
  const reply = useMutation({
    mutationFn: (verb: 'confirm' | 'disown') => answer(api.POST(`/api/v1/deposit/${verb}`, { body })),
  });
  const given = reply.isSuccess ? reply.variables : deposit.data?.confirmedAt && 'confirm';

  if (given === 'disown')
    return (
      <Ending>
        <Page title="Thank you for telling us">
          <Text>The deposit is rejected, and your address is erased from it.</Text>
        </Page>
      </Ending>
    );
  if (given)
    return (
      <Ending>
        <Page title="Your deposit is confirmed">
          <Text>There is nothing more for you to do. When your manuscript has appeared, we mail you its links.</Text>
          <Anchor href={deposit.data?.trackingUrl}>Follow your deposit</Anchor>
        </Page>
      </Ending>
    );
  return (
    <Page
      title="Is this your deposit?"
      lead="Confirm it only if you sent this file yourself. It will be made public under your name."
    >
      <Panel>
        <Loaded query={deposit}>
          {({ journal, title, name, fileName, size: bytes, receivedAt }) => (
            <Stack>
              <Facts
                of={{
                  Journal: journal,
                  Title: title,
                  Name: name,
                  File: `${fileName} (${size(bytes ?? 0)})`,
                  Sent: moment(receivedAt),
                }}
              />
              {reply.error && (
                <Notice tone="bad" role="alert">
                  <Text>{reply.error.message}</Text>
                </Notice>
              )}
              <Group gap="xs">
                <Button size="md" disabled={reply.isPending} onClick={() => reply.mutate('confirm')}>
                  Yes, it is mine
                </Button>
                <Button size="md" variant="default" disabled={reply.isPending} onClick={() => reply.mutate('disown')}>
                  No, reject it
                </Button>
              </Group>
            </Stack>
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}
