/** `found` was read with a limit of one more, which tells whether there is another page. */
export function cutPage<Item>(
  found: Item[],
  limit: number,
  placeOf: (last: Item) => number | null,
): { items: Item[]; next: string | null } {
  const last = found.length > limit ? found[limit - 1] : undefined;
  return { items: found.slice(0, limit), next: last ? String(placeOf(last)) : null };
}
