import type { ReactNode } from 'react';
import { createBrowserRouter, Navigate, type RouteObject, useParams } from 'react-router';
import { SignIn } from '../pages/sign-in';
import { Welcome } from '../pages/welcome';
import { Broken, NoSuchPage, NotForRole } from './dead-ends';
import { type PageEntry, PAGES, pagesOf, PUBLIC_PAGES } from './pages';
import { PublicFrame } from './public-frame';
import { Shell } from './shell';
import { useUser } from './user';

function Home(): ReactNode {
  return <Navigate to={pagesOf(useUser().role)[0]?.path ?? '/none'} replace />;
}

/** Only a courtesy: the API decides what a role may see. */
function routeOf({ path, roles, load }: PageEntry): RouteObject {
  async function lazy(): Promise<{ Component: () => ReactNode }> {
    const { default: Content } = await load();
    return {
      Component: function Guarded() {
        const { id } = useParams();
        return roles.includes(useUser().role) ? <Content key={id} /> : <NotForRole />;
      },
    };
  }
  return { path, lazy };
}

export const router = createBrowserRouter([
  {
    ErrorBoundary: Broken,
    HydrateFallback: () => null,
    children: [
      { path: '/sign-in', Component: SignIn },
      { path: '/welcome', Component: Welcome },
      {
        Component: PublicFrame,
        children: PUBLIC_PAGES.map(({ path, load }) => ({
          path,
          lazy: async () => ({ Component: (await load()).default }),
        })),
      },
      {
        Component: Shell,
        children: [{ path: '/', Component: Home }, ...PAGES.map(routeOf), { path: '*', Component: NoSuchPage }],
      },
    ],
  },
]);
