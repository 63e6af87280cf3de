import { Box, Button, Skeleton, Stack, Text } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Notice } from './notice';

function Loading(): ReactNode {
  return (
    <Stack p="md" gap="sm" role="status" aria-label="Loading" aria-busy>
      {['45%', '90%', '75%', '82%'].map((width) => (
        <Skeleton key={width} height={16} width={width} />
      ))}
    </Stack>
  );
}

interface Props<Data> {
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}

/** Shows what was read. When a refresh fails, what is on the page stays, under a warning that it is old. */
export function Loaded<Data>({ query: { data, error, refetch, isFetching }, children }: Props<Data>): ReactNode {
  const isKnown = data !== undefined;
  return (
    <>
      {error && (
        <Box p="xs">
          <Notice
            tone={isKnown ? 'warning' : 'bad'}
            role="alert"
            title={isKnown ? 'This may be out of date' : 'This cannot be shown'}
          >
            <Text>{error.message}</Text>
            <Button variant="default" size="xs" mt="xs" loading={isFetching} onClick={() => void refetch()}>
              Try again
            </Button>
          </Notice>
        </Box>
      )}
      {isKnown ? children(data) : !error && <Loading />}
    </>
  );
}
