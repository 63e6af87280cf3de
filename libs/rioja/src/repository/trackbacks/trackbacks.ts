import { block, leaf } from '@peer/metadata';
import { type EntityManager, rows } from '@peer/store';
import { dateTime, type Output } from '../../wire/answer-call.js';
import type { Paper } from '../paper.js';
import type { Ping } from './read-ping.js';

export const TRACKBACK_STATES = ['pending', 'approved', 'rejected'] as const;
export type TrackbackState = (typeof TRACKBACK_STATES)[number];

export interface Trackback extends Ping {
  id: number;
  state: TrackbackState;
  paperVersion: number;
  receivedAt: Date;
  articleId: number;
  doi: string | null;
  articleTitle: string | null;
}

const TRACKBACKS = `SELECT t.id, t.state, url, name, t.title, excerpt, paper_version AS "paperVersion",
  received_at AS "receivedAt", a.id AS "articleId", doi, a.title AS "articleTitle"
  FROM trackbacks t JOIN articles a USING (doi_key)`;

/** A page that pings again changes nothing, so it can neither rewrite what was approved nor undo a rejection. */
export async function addTrackback(manager: EntityManager, paper: Paper, version: number, ping: Ping): Promise<void> {
  await rows(
    manager,
    `INSERT INTO trackbacks (doi_key, paper_version, url, name, title, excerpt, received_at)
     VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT DO NOTHING`,
    [paper.doiKey, version, ping.url, ping.name, ping.title, ping.excerpt, new Date()],
  );
}

export async function approvedTrackbacks(manager: EntityManager, { doiKey }: Paper): Promise<Output> {
  const sql = `${TRACKBACKS} WHERE doi_key = $1 AND t.state = 'approved' ORDER BY t.id`;
  return (await rows<Trackback>(manager, sql, [doiKey])).map(({ name, url, receivedAt, paperVersion }) =>
    block('trackback', {}, [
      leaf('name', {}, name),
      leaf('URI', {}, url),
      leaf('dateTime', {}, dateTime(receivedAt)),
      leaf('paperVersion', {}, String(paperVersion)),
    ]),
  );
}

export function listTrackbacks(
  manager: EntityManager,
  { state, q, after }: { state?: TrackbackState; q?: string; after?: number },
  limit: number,
): Promise<Trackback[]> {
  return rows<Trackback>(
    manager,
    `${TRACKBACKS} WHERE coalesce(t.state = $1, true) AND coalesce(t.id < $3, true)
       AND coalesce(strpos(lower(concat_ws(' ', doi, url, name, t.title)), lower($2)) > 0, true)
     ORDER BY t.id DESC LIMIT $4`,
    [state, q, after, limit],
  );
}

/** It stays locked until the transaction ends. */
export async function lockTrackback(manager: EntityManager, id: number): Promise<Trackback | undefined> {
  return (await rows<Trackback>(manager, `${TRACKBACKS} WHERE t.id = $1 FOR UPDATE OF t`, [id]))[0];
}
