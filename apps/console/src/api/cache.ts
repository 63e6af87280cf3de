import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { Problem } from './problem';

const SESSION = '/api/v1/session';

/** Asking again who is signed in leads to the sign-in page, and from there back to this one. */
function noticeEndedSession(error: Error): void {
  if (error instanceof Problem && error.status === 401) void cache.invalidateQueries({ queryKey: [SESSION] });
}

export const cache: QueryClient = new QueryClient({
  queryCache: new QueryCache({
    onError: (error, { queryKey }) => queryKey[0] !== SESSION && noticeEndedSession(error),
  }),
  mutationCache: new MutationCache({ onError: noticeEndedSession }),
  defaultOptions: {
    // The depot may well be on this machine or its network, whatever the browser thinks of the internet.
    queries: {
      networkMode: 'always',
      retry: (failures, error) => failures < 1 && !(error instanceof Problem && error.status > 0),
    },
    mutations: { networkMode: 'always' },
  },
});
