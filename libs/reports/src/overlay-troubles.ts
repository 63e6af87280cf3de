import type { Reason } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';

export interface OverlayTrouble {
  subject: 'overlay paper' | 'RIOJA URL';
  reason: Reason;
  count: number;
  /** Of one of them. */
  message: string;
}

/**
 * The failed duties that wait for a person. Once a repository or a journal is taken out of the set-up, only a certified
 * PDF that has not been preserved does.
 */
export const TROUBLED_DUTIES = `overlay_duties
  WHERE reason IS NOT NULL AND (kind = 'preserve' OR reason NOT IN ('rioja-unregistered', 'unknown-journal'))`;

/** What the overlay journals cannot get done. */
export function readOverlayTroubles(manager: EntityManager): Promise<OverlayTrouble[]> {
  return rows<OverlayTrouble>(
    manager,
    `SELECT 'overlay paper' AS subject, reason, count(DISTINCT paper), min(message) AS message FROM ${TROUBLED_DUTIES}
       GROUP BY reason
     UNION ALL SELECT 'RIOJA URL', reason, 1, message FROM overlay_repositories WHERE reason IS NOT NULL ORDER BY 1, 2`,
  );
}
