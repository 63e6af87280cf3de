function plain(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\p{M}\p{Pd}]/gu, '')
    .replaceAll('&', ' and ')
    .toLowerCase();
}

/** Those that hold every word of a search, whatever the case, accents and hyphens. */
export function matching<Item>(items: Item[], search: string, textOf: (item: Item) => string): Item[] {
  const words = plain(search).match(/[\p{L}\p{N}]+/gu) ?? [];
  return items.filter((item) => {
    const text = plain(textOf(item));
    return words.every((word) => text.includes(word));
  });
}
