import { counted, type Reason, REASONS } from '@peer/domain';
import { HAS_OPERATORS, hasRested, operatorAddresses, paragraphs, queueMail } from '@peer/pipeline';
import { type EntityManager, rows } from '@peer/store';

const TOPIC = 'author-review';

export const REVIEW_ALERT_IS_DUE = `(coalesce((SELECT min(alert_at) FROM author_deposits) <= $1, false)
  AND ${HAS_OPERATORS} AND ${hasRested(`'${TOPIC}'`, '1 hour')})`;

/** Tells the operators, once, of each deposit that waits for them. It holds nothing that an author typed. */
export async function queueReviewAlert(manager: EntityManager, publicUrl: string | null): Promise<void> {
  const groups = await rows<{ reason: Reason; count: number }>(
    manager,
    `WITH told AS (UPDATE author_deposits SET alert_at = NULL WHERE alert_at <= $1 AND ${REVIEW_ALERT_IS_DUE} RETURNING reason)
     SELECT reason, count(*) FROM told GROUP BY 1 ORDER BY 2 DESC, 1`,
    [new Date()],
  );
  const total = groups.reduce((sum, { count }) => sum + count, 0);
  if (total === 0) return;
  await queueMail(manager, {
    to: await operatorAddresses(manager),
    topic: TOPIC,
    subject: `PEER Depot: ${counted(total, 'author deposit waits', 'author deposits wait')} for a decision`,
    body: paragraphs(
      'These could not be matched without a person. Nothing from earlier alerts is repeated.',
      ...groups.map(({ reason, count }) => `${counted(count, 'deposit')}: ${REASONS[reason]}`),
      'Accept or reject each in the console, under Author deposits.',
      publicUrl && `${publicUrl}/author-deposits?state=review`,
    ),
  });
}
