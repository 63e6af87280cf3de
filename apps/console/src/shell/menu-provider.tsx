import type { ReactNode } from 'react';
import { useRead } from '../api/use-read';
import { MenuEntries } from './menu-entries';
import { pagesOf } from './pages';
import { useUser } from './user';

/** Hands the entries down, since a page that imported the list of pages would import itself. */
export function MenuProvider({ children }: { children: ReactNode }): ReactNode {
  const { role } = useUser();
  const { data: features } = useRead('/api/v1/features', undefined, { everySeconds: 30 });
  const entries = pagesOf(role).flatMap(({ path, menu, feature, hasNoCount }) => {
    const use = features?.find(({ name }) => name === feature);
    return menu && (use || !feature)
      ? [{ path, label: menu[0], Icon: menu[1], group: menu[2], waiting: hasNoCount ? 0 : (use?.waiting ?? 0) }]
      : [];
  });
  return <MenuEntries value={entries}>{children}</MenuEntries>;
}
