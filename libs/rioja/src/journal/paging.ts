import { cutPage, values } from '@peer/api';
import { type EntityManager, rows } from '@peer/store';
import { type Paper, papers } from './papers.js';

export const paging = {
  limit: values.rowId.max(200).default(50),
  after: values.place,
};

/** The papers that meet a condition, the highest id or number first. */
export async function pageOfPapers(
  manager: EntityManager,
  { where, given, by }: { where: string; given: unknown[]; by: 'id' | 'number' },
  { limit, after }: { limit: number; after?: string },
): Promise<{ items: Paper[]; next: string | null; total: number; totalIsExact: true }> {
  const [place, most] = [`$${given.length + 1}::integer`, `$${given.length + 2}`];
  const tail = `WHERE ${where} AND (${place} IS NULL OR ${by} < ${place}) ORDER BY ${by} DESC LIMIT ${most}`;
  const found = await papers.select(manager, tail, [...given, after, limit + 1]);
  const [all] = await rows<{ count: number }>(manager, `SELECT count(*) FROM overlay_papers WHERE ${where}`, given);
  return { ...cutPage(found, limit, (last) => last[by]), total: all?.count ?? 0, totalIsExact: true };
}
