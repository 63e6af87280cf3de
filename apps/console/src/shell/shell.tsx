import { AppShell, Burger, Group } from '@mantine/core';
import { useDidUpdate, useDisclosure } from '@mantine/hooks';
import { type ReactNode, useRef } from 'react';
import { Navigate, Outlet, ScrollRestoration, useLocation } from 'react-router';
import { useRead } from '../api/use-read';
import { Dialogs } from '../forms/dialog';
import { addressOf } from '../lists/use-filters';
import { Loaded } from '../parts/loaded';
import { Account } from './account';
import { Brand } from './brand';
import { Doorway } from './doorway';
import { MenuProvider } from './menu-provider';
import { SideMenu } from './side-menu';
import classes from './shell.module.css';
import { CurrentUser } from './user';

function Frame(): ReactNode {
  const [isMenuOpen, menu] = useDisclosure();
  const content = useRef<HTMLDivElement>(null);
  // A keyboard or a screen reader goes on at the top of the new page.
  useDidUpdate(() => content.current?.focus({ preventScroll: true }), [useLocation().pathname]);
  return (
    <MenuProvider>
      <AppShell
        layout="alt"
        transitionDuration={0}
        header={{ height: { base: 52, md: 0 } }}
        navbar={{ width: 232, breakpoint: 'md', collapsed: { mobile: !isMenuOpen } }}
      >
        <a href="#content" className={classes.skip}>
          Skip to the content
        </a>
        <AppShell.Header hiddenFrom="md">
          <Group h="100%" px="md" justify="space-between">
            <Brand />
            <Burger size="sm" onClick={menu.open} aria-label="Open the menu" aria-expanded={isMenuOpen} />
          </Group>
        </AppShell.Header>
        <AppShell.Navbar className={classes.side} aria-label="Pages" data-closed={!isMenuOpen || undefined}>
          <Group justify="space-between" px={6} pb="sm">
            <Brand />
            <Burger opened size="sm" hiddenFrom="md" onClick={menu.close} aria-label="Close the menu" />
          </Group>
          <div className={classes.entries}>
            <SideMenu onChoose={menu.close} />
          </div>
          <Account />
        </AppShell.Navbar>
        <AppShell.Main>
          <div id="content" ref={content} tabIndex={-1} className={classes.content}>
            <Outlet />
          </div>
        </AppShell.Main>
        {/* Every address that is typed or pasted has the same key, and would open where the last one was left. */}
        <ScrollRestoration getKey={({ key, pathname, search }) => (key === 'default' ? pathname + search : key)} />
      </AppShell>
    </MenuProvider>
  );
}

/** Everything behind the sign-in. */
export function Shell(): ReactNode {
  const session = useRead('/api/v1/session');
  const { pathname, search } = useLocation();
  if (session.isPending) return null;
  if (!session.data)
    return (
      <Doorway title="The depot is out of reach">
        <Loaded query={session}>{() => null}</Loaded>
      </Doorway>
    );
  if (!session.data.user)
    return <Navigate to={addressOf('/sign-in', { next: pathname === '/' ? null : pathname + search })} replace />;
  return (
    <CurrentUser value={session.data.user}>
      <Dialogs>
        <Frame />
      </Dialogs>
    </CurrentUser>
  );
}
