import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { Outlet, ScrollRestoration } from 'react-router';
import { Brand } from './brand';

/** Around the pages that are for anyone. */
export function PublicFrame(): ReactNode {
  return (
    <Stack maw="50rem" mx="auto" p="md" pb="xl" gap="lg">
      <header>
        <Brand />
      </header>
      <main>
        <Outlet />
      </main>
      <ScrollRestoration />
    </Stack>
  );
}
