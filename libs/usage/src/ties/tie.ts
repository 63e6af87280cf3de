import { nameIn } from './names.js';
import { documentKey, identifiersIn, keyOf, pathOf } from './targets.js';

/** Keys that an article may have too. */
export interface Lead {
  by: 'name' | 'receipt' | 'mapping';
  keys: string[];
}

export interface Tie {
  articleId: number | null;
  by: Lead['by'] | 'ambiguous' | null;
}

export function nameKey(name: string): string {
  return keyOf('name', name);
}

function mappedNames(target: string, mapping: Map<string, string>): string[] {
  if (mapping.size === 0) return [];
  const levels = identifiersIn(target).map((level) => level.flatMap((identifier) => mapping.get(identifier) ?? []));
  return levels.find((names) => names.length > 0) ?? [];
}

/** The surest first. */
export function leadsOf(repositoryId: string, target: string, mapping: Map<string, string>): Lead[] {
  const name = nameIn(target);
  const urls = [...new Set([target, pathOf(target)])];
  return [
    { by: 'name', keys: name ? [nameKey(name)] : [] },
    ...urls.map((url): Lead => ({ by: 'receipt', keys: [documentKey(repositoryId, url)] })),
    { by: 'mapping', keys: mappedNames(target, mapping).map(nameKey) },
  ];
}

/** The first lead that fits exactly one article decides. */
export function tieOf(leads: Lead[], articlesByKey: Map<string, number[]>): Tie {
  let isAmbiguous = false;
  for (const { by, keys } of leads) {
    const [articleId, another] = new Set(keys.flatMap((key) => articlesByKey.get(key) ?? []));
    if (another !== undefined) isAmbiguous = true;
    else if (articleId !== undefined) return { articleId, by };
  }
  return { articleId: null, by: isAmbiguous ? 'ambiguous' : null };
}
