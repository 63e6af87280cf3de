import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { figure } from '../words/amounts';
import { useFilters } from './use-filters';

export const PAGE_SIZE = 25;

/** The API pages only forwards, so the address keeps where each earlier page ended. */
function useTrail(): string[] {
  const places = useFilters()[0].cursor?.split('.') ?? [];
  return places.every((place) => /^\d+(_\d{4}-\d\d-\d\d)?$/.test(place)) ? places : [];
}

export function usePlace(): { limit: number; after?: string } {
  return { limit: PAGE_SIZE, after: useTrail().at(-1) };
}

export interface Paged<Item> {
  items: Item[];
  next: string | null;
  total?: number;
  totalIsExact?: boolean;
}

function totalOf({ total = 0, totalIsExact }: Paged<unknown>): string {
  return `${totalIsExact ? '' : 'more than '}${figure(total)}`;
}

export function Paging({ page, isStale }: { page: Paged<unknown>; isStale?: boolean }): ReactNode {
  const [trail, [, change]] = [useTrail(), useFilters()];
  const before = trail.length * PAGE_SIZE;
  if (page.items.length + before === 0) return null;
  // While the page before is still shown, its `next` is the wrong one.
  const go = (places: (string | null)[]): unknown => isStale || change({ cursor: places.join('.') });
  return (
    <Group justify="space-between" px="md" py="xs" mih={50} style={{ borderTop: '1px solid var(--line)' }}>
      <Text c="dimmed" role="status">
        {!isStale &&
          page.items.length > 0 &&
          `${figure(before + 1)}–${figure(before + page.items.length)}${page.total === undefined ? '' : ` of ${totalOf(page)}`}`}
      </Text>
      {(page.next || before > 0) && (
        <Group gap="xs">
          <Button variant="default" size="xs" disabled={before === 0} onClick={() => go(trail.slice(0, -1))}>
            Previous
          </Button>
          <Button variant="default" size="xs" disabled={!page.next} onClick={() => go([...trail, page.next])}>
            Next
          </Button>
        </Group>
      )}
    </Group>
  );
}
