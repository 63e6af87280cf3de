import type { Exchange } from '@peer/delivery';
import { type Delivery, type EntityManager, json, rows } from '@peer/store';

export interface Status {
  attemptId: number;
  status: number;
  location: string | null;
  packageMd5: string;
}

export interface Finished {
  attemptId: number;
  exchange: Exchange;
  packageMd5: string | null;
}

/** Records deposits that are about to begin. Returns the id of each delivery's attempt. */
export async function startAttempts(
  manager: EntityManager,
  deposits: { deliveryId: number; packageName: string; pdfSha256: string }[],
  now: Date,
): Promise<Map<number, number>> {
  if (deposits.length === 0) return new Map();
  const made = await rows<{ id: number; deliveryId: number }>(
    manager,
    `INSERT INTO attempts (kind, started_at, delivery_id, package_name, pdf_sha256)
     SELECT 'deposit', $1, * FROM unnest($2::integer[], $3::text[], $4::text[]) RETURNING id, delivery_id AS "deliveryId"`,
    [now, ...(['deliveryId', 'packageName', 'pdfSha256'] as const).map((key) => deposits.map((one) => one[key]))],
  );
  return new Map(made.map(({ id, deliveryId }) => [deliveryId, id]));
}

export async function recordStatuses(manager: EntityManager, all: Status[]): Promise<void> {
  await rows(
    manager,
    `UPDATE attempts SET (status, location, package_md5) = (SELECT status, location, md5
       FROM unnest($1::integer[], $2::integer[], $3::text[], $4::text[]) given (id, status, location, md5)
       WHERE given.id = attempts.id) WHERE id = ANY ($1)`,
    (['attemptId', 'status', 'location', 'packageMd5'] as const).map((key) => all.map((one) => one[key])),
  );
}

/** Notes that the package is about to become visible. False if the attempt has been given up meanwhile. */
export async function recordHandover(manager: EntityManager, attemptId: number, packageMd5: string): Promise<boolean> {
  const sql = 'UPDATE attempts SET package_md5 = $2 WHERE id = $1 AND finished_at IS NULL RETURNING id';
  return (await rows(manager, sql, [attemptId, packageMd5])).length > 0;
}

/** Keeps what a repository has said of a delivery after its deposit. */
export async function recordAnswer(
  manager: EntityManager,
  { id, location }: Delivery,
  startedAt: Date,
  exchange: Exchange,
): Promise<void> {
  const [attempt] = (await rows(
    manager,
    "INSERT INTO attempts (delivery_id, kind, started_at, location) VALUES ($1, 'poll', $2, $3) RETURNING id",
    [id, startedAt, location],
  )) as [{ id: number }];
  await finishAttempts(manager, [{ attemptId: attempt.id, exchange, packageMd5: null }]);
}

export async function finishAttempts(manager: EntityManager, all: Finished[]): Promise<void> {
  const exchanges = all.map(({ exchange }) => exchange);
  await rows(
    manager,
    `UPDATE attempts SET finished_at = $1, (outcome, message, status, headers, body, package_md5) =
       (SELECT outcome, message, coalesce(status, attempts.status), headers, body, coalesce(md5, package_md5)
        FROM unnest($2::integer[], $3::text[], $4::text[], $5::integer[], $6::jsonb[], $7::bytea[], $8::text[])
          given (id, outcome, message, status, headers, body, md5) WHERE given.id = attempts.id)
     WHERE id = ANY ($2)`,
    [
      new Date(),
      all.map(({ attemptId }) => attemptId),
      exchanges.map(({ outcome }) => outcome.kind),
      exchanges.map(({ outcome }) => outcome.message ?? null),
      exchanges.map(({ answer }) => answer?.status ?? null),
      exchanges.map(({ answer }) => answer && json(answer.headers)),
      exchanges.map(({ answer }) => answer?.body ?? null),
      all.map(({ packageMd5 }) => packageMd5),
    ],
  );
}
