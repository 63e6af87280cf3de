import type { Icon } from '@tabler/icons-react';
import { createContext, use } from 'react';

export interface MenuEntry {
  path: string;
  label: string;
  Icon: Icon;
  group?: string;
  /** What waits there for this user, beside what Needs attention lists. */
  waiting: number;
}

export const MenuEntries = createContext<MenuEntry[]>([]);

/** The pages of the user's role, without those of features that the depot does not use. */
export function useMenuEntries(): MenuEntry[] {
  return use(MenuEntries);
}

export function useWaitingPages(): MenuEntry[] {
  return useMenuEntries().filter(({ waiting }) => waiting > 0);
}
