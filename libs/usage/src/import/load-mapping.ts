import { describeLimit, type Limits, Refusal } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';
import { readMapping } from '../files/mapping-table.js';
import type { Part } from '../files/parts.js';
import type { Outcome } from './outcome.js';

const PAIRS_AT_ONCE = 10_000;

const SAVE = `
WITH given AS (SELECT * FROM unnest($2::text[], $3::text[]) AS given (identifier, name)),
  forgotten AS (DELETE FROM usage_mappings WHERE repository_id = $1 AND identifier IN (SELECT identifier FROM given WHERE name IS NULL))
INSERT INTO usage_mappings AS m SELECT $1, * FROM given WHERE name IS NOT NULL
ON CONFLICT (repository_id, identifier) DO UPDATE SET name = excluded.name WHERE m.name <> excluded.name`;

/** Adds to a repository's mapping. A pair replaces an earlier one with the same identifier. */
export async function loadMapping(
  manager: EntityManager,
  repositoryId: string,
  { name, chunks }: Part,
  limits: Limits,
  outcome: Outcome,
): Promise<void> {
  const whole: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > limits.metadataBytes) {
      const limit = describeLimit(limits, 'metadataBytes');
      throw new Refusal('too-large', `The mapping ${name} is larger than the limit of ${limit}. Send it in parts.`);
    }
    whole.push(chunk);
  }
  const { pairs, unreadable } = readMapping(Buffer.concat(whole));
  for (const { line, text, why } of unreadable) outcome.noteUnreadable(name, line, text, why);
  const [identifiers, names] = [[...pairs.keys()], [...pairs.values()]];
  for (let at = 0; at < pairs.size; at += PAIRS_AT_ONCE)
    await rows(manager, SAVE, [repositoryId, ...[identifiers, names].map((all) => all.slice(at, at + PAIRS_AT_ONCE))]);
  outcome.mapped += pairs.size;
}
