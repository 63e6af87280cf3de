import type { Reason } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';

export interface OverlayTrouble {
  subject: 'overlay paper' | 'RIOJA URL';
  reason: Reason;
  count: number;
  /** Of one of them. */
  message: string;
}

/** What the overlay journals cannot get done. Papers whose repository was taken out of the set-up wait for nobody. */
export function readOverlayTroubles(manager: EntityManager): Promise<OverlayTrouble[]> {
  return rows<OverlayTrouble>(
    manager,
    `SELECT 'overlay paper' AS subject, reason, count(DISTINCT paper), min(message) AS message FROM overlay_duties
       WHERE reason <> 'rioja-unregistered' GROUP BY reason
     UNION ALL SELECT 'RIOJA URL', reason, 1, message FROM overlay_repositories WHERE reason IS NOT NULL ORDER BY 1, 2`,
  );
}
