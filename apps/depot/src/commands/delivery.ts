import { counted, type DeliveryState, isUnanswered, type Reason, REASONS } from '@peer/domain';
import {
  type Choice,
  chooseDeliveries,
  type Chosen,
  isStillAsChosen,
  markArrived,
  retryDelivery,
} from '@peer/pipeline';
import { type EntityManager, Repository, select } from '@peer/store';
import { actOnEach } from '../act-on-each.js';
import { commandLineActor, withDatabase } from '../with-store.js';
import { WrongCall } from '../wrong-call.js';

interface Filter {
  repository?: string;
  reason?: string;
  dryRun?: boolean;
}

type Act = (manager: EntityManager, id: number, actor: string) => Promise<void>;

/** Null where the deliveries are given by their ids. */
function choiceOf(ids: number[], { repository, reason, dryRun }: Filter, states: DeliveryState[]): Choice | null {
  const isFiltered = repository !== undefined || reason !== undefined;
  if (isFiltered === ids.length > 0) throw new WrongCall('Give either delivery ids, or --repository and/or --reason.');
  if (dryRun && !isFiltered) throw new WrongCall('--dry-run goes with --repository or --reason.');
  if (reason !== undefined && !Object.hasOwn(REASONS, reason))
    throw new WrongCall(`There is no reason "${reason}". \`peer-depot status\` shows those in use.`);
  return isFiltered ? { states, repositoryId: repository ?? null, reason: (reason as Reason) ?? null } : null;
}

function summary(deliveries: Chosen[]): string[] {
  const counts = new Map<string, number>();
  for (const { repositoryId, state, reason } of deliveries) {
    const kind = `to ${repositoryId}, ${state} (${reason})`;
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }
  return [...counts].sort().map(([kind, count]) => `  ${counted(count, 'delivery', 'deliveries')} ${kind}`);
}

/** Each has a transaction of its own, so that a long list holds no locks and can be interrupted and run again. */
function actOnChosen(choice: Choice, { dryRun }: Filter, act: Act, outcome: string): Promise<number> {
  return withDatabase(async (database) => {
    const chosen = await chooseDeliveries(database.manager, choice);
    const actor = commandLineActor();
    const done: Chosen[] = [];
    for (const delivery of chosen) {
      if (dryRun) done.push(delivery);
      else {
        await database.transaction(async (manager) => {
          if (!(await isStillAsChosen(manager, delivery))) return;
          await act(manager, delivery.id, actor);
          done.push(delivery);
        });
      }
    }
    if (done.length === 0) console.log(`No delivery that is ${choice.states.join(' or ')} matches.`);
    else console.log([`These ${dryRun ? 'would be' : 'are'} ${outcome}:`, ...summary(done)].join('\n'));
    const touched = [...new Set(done.map(({ repositoryId }) => repositoryId))];
    for (const { id } of await select(database.manager, Repository, 'WHERE paused AND id = ANY ($1)', [touched]))
      console.log(`Repository ${id} is paused until \`peer-depot repository resume ${id}\`.`);
    return 0;
  });
}

export function retry(ids: number[], filter: Filter): Promise<number> {
  // The repository has had a sent one: only its own reason chooses it.
  const isSent = isUnanswered({ state: 'sent', reason: (filter.reason as Reason) ?? null });
  const choice = choiceOf(ids, filter, isSent ? ['sent'] : ['unconfirmed', 'rejected', 'failed']);
  if (choice) return actOnChosen(choice, filter, retryDelivery, 'queued to be sent again');
  return actOnEach(ids, retryDelivery, (id) => `Delivery ${id} will be sent again.`);
}

export function arrived(ids: number[], { landingUrl, ...filter }: Filter & { landingUrl?: string }): Promise<number> {
  // A failed delivery is known not to have arrived, and a sent one is polled: only their own reason chooses them.
  const choice = choiceOf(ids, filter, filter.reason ? ['unconfirmed', 'sent', 'failed'] : ['unconfirmed']);
  if (landingUrl !== undefined && (ids.length !== 1 || !/^https?:\/\/\S+$/.test(landingUrl))) {
    throw new WrongCall('--landing-url takes an http or https address, and goes with one delivery.');
  }
  const act: Act = (manager, id, actor) => markArrived(manager, id, landingUrl ? { landingUrl } : {}, actor);
  if (choice) return actOnChosen(choice, filter, act, 'marked as accepted');
  return actOnEach(ids, act, (id) => `Delivery ${id} is accepted.`);
}
