import { Button, Divider, Group, Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { answer, api } from '../api/client';
import { useRead } from '../api/use-read';
import { Form } from '../forms/form';
import { Password } from '../forms/password';
import { useFilters } from '../lists/use-filters';
import { To } from '../parts/links';
import { Notice } from '../parts/notice';
import { Doorway } from '../shell/doorway';

/** A link from anywhere can name `next`, so it may lead only into this depot. */
function ownAddress(next: string): string {
  const address = URL.parse(next, location.origin);
  return address?.origin === location.origin ? address.href : '/';
}

/** The depot's address leads here, also for those who need no account. Pages that are switched off answer 404. */
function PublicWays(): ReactNode {
  const takesDeposits = Boolean(useRead('/api/v1/deposit').data?.journals.length);
  const hasHelp = useRead('/api/v1/help').isSuccess;
  if (!takesDeposits && !hasHelp) return null;
  return (
    <>
      <Divider label="Without an account" />
      <Group justify="center">
        {takesDeposits && <To to="/deposit">Deposit your manuscript</To>}
        {hasHelp && <To to="/help">Help</To>}
      </Group>
    </>
  );
}

export function SignIn(): ReactNode {
  const [{ next = '/' }] = useFilters();
  const session = useRead('/api/v1/session');
  return (
    <Doorway title="Sign in">
      {session.data?.needsFirstOperator && (
        <Notice tone="busy" title="This depot has no operator yet">
          <Text>Open the one-time link that it printed when it started.</Text>
        </Notice>
      )}
      <Form
        initial={{ email: '', password: '' }}
        submit={(body) => answer(api.POST('/api/v1/session', { body })).then(() => location.replace(ownAddress(next)))}
        buttons={(isBusy) => (
          <Button type="submit" loading={isBusy}>
            Sign in
          </Button>
        )}
      >
        {(form) => (
          <>
            <TextInput
              label="E-mail address"
              inputMode="email"
              autoComplete="username"
              required
              withAsterisk={false}
              autoFocus
              {...form.getInputProps('email')}
            />
            <Password
              label="Password"
              autoComplete="current-password"
              required
              withAsterisk={false}
              {...form.getInputProps('password')}
            />
          </>
        )}
      </Form>
      <Text size="xs" c="dimmed">
        If you have forgotten your password, an operator can set a new one.
      </Text>
      <PublicWays />
    </Doorway>
  );
}
