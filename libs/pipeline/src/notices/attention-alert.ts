import { type Cause, counted, type Subject, waitsForPerson } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';
import { HAS_OPERATORS, hasRested, operatorAddresses, queueMail } from './outbox.js';
import { oneLine, paragraphs } from './wording.js';

const TABLES: Record<Subject, string> = { submission: 'submissions', article: 'articles', delivery: 'deliveries' };

/** A short wait gathers what comes together, and lets pass what mends itself at once. */
export const ATTENTION_ALERT_IS_DUE = `coalesce((SELECT min(at) FROM alarms) <= $1::timestamptz - interval '10 seconds', false)
  AND ${HAS_OPERATORS} AND ${hasRested("'attention'", '1 hour')}`;

const STANDINGS = Object.entries(TABLES).map(
  ([subject, table]) => `SELECT '${subject}' AS subject, id, state, reason, message, changed_at,
    ${subject === 'delivery' ? 'repository_id' : 'NULL'} AS repository FROM ${table}
    WHERE id = ANY (ARRAY(SELECT row_id FROM taken WHERE subject = '${subject}'))`,
);

/** Takes the alarms, and gives by cause how their items stand now, but for those that an operator has dismissed. */
const TAKE = `WITH taken AS (DELETE FROM alarms WHERE ${ATTENTION_ALERT_IS_DUE} RETURNING *)
  SELECT subject, state, reason, repository, count(*), max(id) AS id, (max(ARRAY[lpad(id::text, 10), message] COLLATE "C"))[2] AS message
  FROM (${STANDINGS.join(' UNION ALL ')}) item WHERE NOT EXISTS (SELECT FROM dismissals
    WHERE (subject, id, changed_at) = (item.subject, item.id, item.changed_at))
  GROUP BY 1, 2, 3, 4 ORDER BY count DESC, 1, 2, 3, 4`;

interface Group extends Cause {
  repository: string | null;
  count: number;
  /** Of the newest. */
  id: number;
  message: string | null;
}

function describe({ subject, state, reason, repository, count, id, message }: Group): string {
  const items = `${counted(count, subject, TABLES[subject])}${repository ? ` to ${repository}` : ''}`;
  return `${items}, ${state}: ${reason}\n${count > 1 ? 'The newest' : 'It'} is ${subject} ${id}: ${oneLine(message)}`;
}

/** Tells the operators what has come to wait for a person since the last such alert, and still does. */
export async function queueAttentionAlert(manager: EntityManager, link: string | null): Promise<void> {
  const groups = (await rows<Group>(manager, TAKE, [new Date()])).filter(waitsForPerson);
  const total = groups.reduce((sum, { count }) => sum + count, 0);
  if (total === 0) return;
  await queueMail(manager, {
    to: await operatorAddresses(manager),
    topic: 'attention',
    subject: `PEER Depot: ${counted(total, 'new item needs', 'new items need')} attention`,
    body: paragraphs(
      'This has come to wait for a person. Nothing from earlier alerts is repeated.',
      ...groups.map(describe),
      `The console and \`peer-depot status\` show all that waits.`,
      link,
    ),
  });
}
