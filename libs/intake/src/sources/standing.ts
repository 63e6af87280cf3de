import { secondsAfter } from '@peer/domain';
import { ActRefused, hasRested, oneLine, operatorAddresses, paragraphs, queueMail } from '@peer/pipeline';
import { type EntityManager, note, rows, type Source } from '@peer/store';
import type { Outcome } from './look.js';

const FOLDER_SECONDS = 5;
/** Lets pass what mends itself at once. It is also the first wait after a failed pull. */
const ALERT_SECONDS = 10;
const THIS_SOURCE = 'publisher_id = $2 AND channel = $3';

function nameOf({ publisherId, channel }: Source): string {
  return channel === 'folder' ? `The watched folder of ${publisherId}` : `The pull from ${publisherId}`;
}

/** A failing server is tried after as long as it has failed, so that the waits double up to the schedule. */
function nextLook(source: Source, ripeAt: Date | null, failingSince: Date | null, now: Date): Date {
  const { quietSeconds } = source.settings;
  if (source.channel === 'folder') return secondsAfter(now, Math.min(FOLDER_SECONDS, quietSeconds));
  const retry = failingSince ? Math.max((+now - +failingSince) / 1000, ALERT_SECONDS) : Infinity;
  const ripe = ripeAt ? Math.max((+ripeAt - +now) / 1000, quietSeconds / 2) : Infinity;
  return secondsAfter(now, Math.min(source.settings.everyMinutes * 60, retry, ripe));
}

async function alert(manager: EntityManager, source: Source, reason: string, message: string): Promise<void> {
  const { publisherId, channel } = source;
  const topic = `source ${channel} ${publisherId}`;
  const due = await rows(
    manager,
    `UPDATE sources SET alerted = true WHERE ${THIS_SOURCE} AND NOT alerted AND ${hasRested('$4', '1 hour')}
       AND failing_since <= $1::timestamptz - interval '${ALERT_SECONDS} seconds' RETURNING true`,
    [new Date(), publisherId, channel, topic],
  );
  if (due.length === 0) return;
  await queueMail(manager, {
    to: await operatorAddresses(manager),
    topic,
    subject: `PEER Depot: ${nameOf(source)} needs attention`,
    body: paragraphs(
      `${nameOf(source)} is in trouble: ${reason}\n${oneLine(message)}`,
      'The depot keeps trying, and goes on by itself once the cause is settled.',
    ),
  });
}

/** Ends the lease with what the look found, and tells the operators of a trouble that lasts. */
export async function recordLook(
  manager: EntityManager,
  source: Source,
  lease: string,
  outcome: Outcome,
): Promise<void> {
  const { publisherId, channel } = source;
  const [first, ...others] = outcome.problems;
  const reason = first?.code ?? null;
  const message = first
    ? first.message + (others.length > 0 ? ` There are more problems (${others.length}).` : '')
    : null;
  const now = new Date();
  const failingSince = first ? (source.failingSince ?? now) : null;
  const held = await rows(
    manager,
    `UPDATE sources SET lease = NULL, lease_until = NULL, looked_at = $4, due_at = $5, failing_since = $6,
       alerted = alerted AND reason IS NOT DISTINCT FROM $7, reason = $7, message = $8
     WHERE ${THIS_SOURCE} AND lease = $1 RETURNING true`,
    [
      lease,
      publisherId,
      channel,
      now,
      nextLook(source, outcome.ripeAt, failingSince, now),
      failingSince,
      reason,
      message,
    ],
  );
  if (held.length === 0) return;
  if (reason !== source.reason)
    await note(manager, {
      subject: 'setup',
      publisherId,
      reason,
      message: message ?? `${nameOf(source)} works again.`,
    });
  if (reason && message) await alert(manager, source, reason, message);
}

/** Has the next free intake process pull, whatever the schedule says. */
export async function askForPull(manager: EntityManager, publisherId: string, actor: string): Promise<void> {
  const sql = "UPDATE sources SET asked = true WHERE publisher_id = $1 AND channel = 'pull' RETURNING true";
  if ((await rows(manager, sql, [publisherId])).length === 0)
    throw new ActRefused(`No pull is set up for a publisher with the id "${publisherId}".`);
  await note(manager, { subject: 'setup', actor, publisherId, message: `Asked for a pull from ${publisherId}.` });
}
