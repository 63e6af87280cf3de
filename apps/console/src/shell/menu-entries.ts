import type { Icon } from '@tabler/icons-react';
import { useRead } from '../api/use-read';
import { pagesOf } from './pages';
import { useUser } from './user';

export interface MenuEntry {
  path: string;
  label: string;
  Icon: Icon;
  group?: string;
  /** What waits there for this user, beside what Needs attention lists. */
  waiting: number;
}

/** The pages of the user's role, without those of features that the depot does not use. */
export function useMenuEntries(): MenuEntry[] {
  const { role } = useUser();
  const { data: features } = useRead('/api/v1/features', undefined, { everySeconds: 30 });
  return pagesOf(role).flatMap(({ path, menu, feature, hasNoCount }) => {
    const use = features?.find(({ name }) => name === feature);
    return menu && (use || !feature)
      ? [{ path, label: menu[0], Icon: menu[1], group: menu[2], waiting: hasNoCount ? 0 : (use?.waiting ?? 0) }]
      : [];
  });
}

export function useWaitingPages(): MenuEntry[] {
  return useMenuEntries().filter(({ waiting }) => waiting > 0);
}
