import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { To } from '../parts/links';
import type { MenuEntry } from '../shell/menu-entries';
import { counted } from '../words/amounts';

/** Leads to what is decided on a page of its own. */
export function WaitingPages({ pages }: { pages: MenuEntry[] }): ReactNode {
  return pages.map(({ path, label, waiting }) => (
    <Text key={path}>
      {counted(waiting, 'item waits', 'items wait')} under{' '}
      <To to={path} underline="always">
        {label}
      </To>
      .
    </Text>
  ));
}
