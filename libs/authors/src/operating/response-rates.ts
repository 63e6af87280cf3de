import { values } from '@peer/api';
import { type EntityManager, rows } from '@peer/store';
import { z } from 'zod';

export const responseRate = z.object({
  journalId: z.int(),
  journal: z.string(),
  embargoMonths: z.int().nullable(),
  subject: values.text,
  eligible: z.int().describe('Its articles that are complete and pass the filter.'),
  deposited: z.int().describe('Those of them that have a matched deposit.'),
  rate: z.number().nullable().describe('`deposited` as a share of `eligible`.'),
  unmatched: z.int().describe('Deposits that wait for metadata or for an operator.'),
  elsewhere: z.int().describe('Reports of a deposit made elsewhere. Nobody has checked them.'),
});

const RATES = `SELECT j.id AS "journalId", j.title AS journal, j.embargo_months AS "embargoMonths", subject, eligible, deposited,
    deposited::float8 / nullif(eligible, 0) AS rate, coalesce(unmatched, 0) AS unmatched, coalesce(elsewhere, 0) AS elsewhere
  FROM journals j
  LEFT JOIN (SELECT journal_id, count(*) FILTER (WHERE state <> 'reported') AS unmatched,
      count(*) FILTER (WHERE state = 'reported') AS elsewhere
    FROM author_deposits WHERE state IN ('waiting', 'review', 'reported') GROUP BY 1) p ON p.journal_id = j.id,
  LATERAL (SELECT count(*) AS eligible, count(author_pdf_sha256) AS deposited FROM articles
    WHERE journal_id = j.id AND state IN ('awaiting-author', 'embargoed', 'delivering', 'delivered')) a
  WHERE pathway = 'author' ORDER BY j.title_key, j.id`;

export function readResponseRates(manager: EntityManager): Promise<z.input<typeof responseRate>[]> {
  return rows(manager, RATES);
}
