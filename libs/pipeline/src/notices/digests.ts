import { counted } from '@peer/domain';
import { type EntityManager, mention, rows } from '@peer/store';
import { hasRested, queueMail } from './outbox.js';
import { describeRejection, type Rejection, REJECTION_COLUMNS } from './rejection.js';
import { paragraphs } from './wording.js';

const FILES_SHOWN = 200;
const PROBLEMS_SHOWN = 10;

/** A short wait gathers the files of one drop. Later ones wait for the next hour's digest. */
const DUE_PUBLISHERS = `FROM publishers p WHERE (SELECT min(at) FROM rejections WHERE publisher_id = p.id AND NOT digested)
  <= $1::timestamptz - interval '10 seconds' AND ${hasRested("'rejections ' || p.id", '1 hour')}`;

export const DIGESTS_ARE_DUE = `EXISTS (SELECT ${DUE_PUBLISHERS})`;

interface Addressee {
  id: string;
  name: string;
  to: string[];
}

async function queueDigest(manager: EntityManager, { id, name, to }: Addressee, link: string | null): Promise<void> {
  const rejections = await rows<Rejection & { total: number }>(
    manager,
    `WITH taken AS (UPDATE rejections SET digested = true WHERE id = ANY (ARRAY(SELECT id FROM rejections
       WHERE publisher_id = $1 AND NOT digested FOR NO KEY UPDATE SKIP LOCKED)) RETURNING *)
     SELECT ${REJECTION_COLUMNS}, count(*) OVER () AS total FROM taken ORDER BY id LIMIT ${FILES_SHOWN}`,
    [id],
  );
  const total = rejections[0]?.total;
  if (!total) return;
  const files = counted(total, 'file');
  if (to.length === 0) {
    const message = `${name} has no e-mail address and no user, so only its folder tells it of ${files} that could not be taken.`;
    return mention(manager, { subject: 'file', publisherId: id, message });
  }
  const body = paragraphs(
    `The depot could not take, or not take all of, ${files} from ${name}.`,
    ...rejections.map((rejection) => describeRejection(rejection, PROBLEMS_SHOWN)),
    total > FILES_SHOWN && `And ${counted(total - FILES_SHOWN, 'more file')}.`,
    'Until a file of the same name is taken, each has a report in your FTP folder, whose name ends in .rejected.txt.',
    link && `All your files and their outcomes: ${link}`,
  );
  await queueMail(manager, {
    to,
    topic: `rejections ${id}`,
    subject: `PEER Depot: ${files} from ${name} to mend`,
    body,
  });
}

/** Tells each publisher of its files that were rejected since its last digest. */
export async function queueDigests(manager: EntityManager, link: string | null): Promise<void> {
  const publishers = await rows<Addressee>(
    manager,
    `SELECT id, name, array_remove(p.email || ARRAY(SELECT email FROM users
       WHERE publisher_id = p.id AND role = 'publisher'), NULL) AS to ${DUE_PUBLISHERS}`,
    [new Date()],
  );
  for (const publisher of publishers) await queueDigest(manager, publisher, link);
}
