import { ForwardMigration } from './forward-migration.js';

const TICKETS = 'CREATE INDEX tickets_by_state ON tickets (state, id);';

// One more reason raises an alarm. A second trigger would cost time at every step of every delivery.
const ALARM = `
DROP TRIGGER alarm_moved ON deliveries;
CREATE TRIGGER alarm_moved AFTER UPDATE OF state, reason ON deliveries FOR EACH ROW
  WHEN ((NEW.state IN ('rejected', 'unconfirmed', 'failed') OR NEW.reason IN ('system-fault', 'cannot-poll', 'answer-overdue'))
    AND (OLD.state, OLD.reason) IS DISTINCT FROM (NEW.state, NEW.reason))
  EXECUTE FUNCTION raise_alarm('delivery');`;

// Packages that have been picked up had no day on which they are looked at again.
const PICKED_UP = `
UPDATE deliveries SET due_at = changed_at + interval '30 days'
  WHERE state = 'sent' AND reason = 'awaiting-acknowledgement' AND due_at IS NULL;`;

export class LongWaits1798200200000 extends ForwardMigration {
  protected readonly statements: string[] = [TICKETS, ALARM, PICKED_UP];
}
