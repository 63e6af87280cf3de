import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';

const takeFocus = (element: HTMLElement | null): void => element?.focus();

/** What takes a form's place. It gets the focus, which the form's button took with it. */
export function Ending({ children }: { children: ReactNode }): ReactNode {
  return (
    <Stack ref={takeFocus} tabIndex={-1} style={{ outline: 'none', overflowWrap: 'anywhere' }}>
      {children}
    </Stack>
  );
}
