import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Destination, Exchange, Parcel } from '@peer/delivery';
import { type DeliveryOutcome, Refusal } from '@peer/domain';
import { Store } from '@peer/store';
import { Batches } from '../batches.js';
import { Log, type LogIds, messageOf } from '../log.js';
import { Shutdown } from '../shutdown.js';
import { recordHandover, recordStatuses, type Status } from './attempts.js';
import { type Claim, LEASE_SECONDS } from './claim.js';
import { renewLeases, stillHolds } from './leases.js';
import { Parcels } from './parcels.js';
import { putOnOffer } from './pickup/offers.js';
import { type Ended, settle } from './settle.js';
import { Transports } from './transports.js';

function idsOf({ deliveryId, articleId, repository }: Claim): LogIds {
  return { deliveryId, articleId, repositoryId: repository.id };
}

/** Takes claimed deliveries to their repository, and does not rest until the outcome of each is recorded. */
@Injectable()
export class Courier {
  private readonly underWay = new Map<Claim, Promise<void>>();
  private readonly statuses = new Batches<Status>((all) => recordStatuses(this.store.manager, all));
  private readonly endings = new Batches<Ended>((all) => this.store.transaction((manager) => settle(manager, all)));
  private heartbeat?: NodeJS.Timeout;

  constructor(
    private readonly store: Store,
    private readonly transports: Transports,
    private readonly parcels: Parcels,
    private readonly shutdown: Shutdown,
    private readonly log: Log,
  ) {}

  /** Never fails. */
  carry(claim: Claim): Promise<void> {
    this.heartbeat ??= setInterval(
      () => {
        renewLeases(this.store.manager, [...this.underWay.keys()]).catch((error) =>
          this.log.fault('renewing leases', error),
        );
      },
      (LEASE_SECONDS / 4) * 1000,
    ).unref();
    const trip = this.send(claim)
      .then(([exchange, parcel]) => this.record(claim, exchange, parcel))
      .finally(() => this.underWay.delete(claim));
    this.underWay.set(claim, trip);
    return trip;
  }

  deliveriesUnderWay(): number[] {
    return [...this.underWay.keys()].map(({ deliveryId }) => deliveryId);
  }

  async idle(): Promise<void> {
    while (this.underWay.size > 0) await Promise.all(this.underWay.values());
  }

  private async send(claim: Claim): Promise<[Exchange, Parcel | null]> {
    const unsent = (outcome: DeliveryOutcome): [Exchange, null] => [{ outcome, answer: null }, null];
    let destination: Destination, parcel: Parcel;
    try {
      destination = this.transports.destinationOf(claim.repository);
      parcel = await this.parcels.of(claim.order);
    } catch (error) {
      if (error instanceof Refusal) {
        const kind = error.reason === 'removed-by-retention' ? 'rejected' : 'pause';
        return unsent({ kind, reason: error.reason, message: error.message });
      }
      this.log.fault('building a package', error, idsOf(claim));
      return unsent({
        kind: 'retry',
        reason: 'system-fault',
        message: `The depot could not build ${claim.order.stem}.zip. ${messageOf(error)}`,
      });
    }
    if (!(await stillHolds(this.store.manager, claim).catch(() => false))) {
      const message = `The depot was held up before it began to send ${parcel.fileName}. Nothing left in this attempt.`;
      return unsent({ kind: 'retry', reason: 'interrupted', message });
    }
    try {
      const onStatus = (status: number, location: string | null): Promise<void> =>
        this.recordStatus(claim, parcel, status, location);
      const onHandover = (): Promise<boolean> => this.recordHandover(claim, parcel);
      return [
        await this.transports
          .of(claim.repository)
          .send(destination, parcel, { onStatus, onHandover, signal: this.shutdown.graceOver }),
        parcel,
      ];
    } catch (error) {
      this.log.fault('sending a package', error, idsOf(claim));
      const message = `The depot failed while it was sending ${parcel.fileName}, which may have arrived. ${messageOf(error)}`;
      return [{ outcome: { kind: 'unconfirmed', reason: 'interrupted', message }, answer: null }, parcel];
    }
  }

  /** With the database away, the receipt is still read, and kept in memory until it can be recorded. */
  private async recordStatus(claim: Claim, { md5 }: Parcel, status: number, location: string | null): Promise<void> {
    await this.statuses
      .add({ attemptId: claim.attemptId, status, location, packageMd5: md5 })
      .catch((error) => this.log.fault('recording a status', error, idsOf(claim)));
  }

  private recordHandover(claim: Claim, parcel: Parcel): Promise<boolean> {
    return this.store
      .transaction(async (manager) => {
        if (!(await recordHandover(manager, claim.attemptId, parcel.md5))) return false;
        if (claim.repository.protocol === 'pickup') await putOnOffer(manager, claim, parcel);
        return true;
      })
      .catch((error) => {
        this.log.fault('recording a handover', error, idsOf(claim));
        return false;
      });
  }

  private async record(claim: Claim, exchange: Exchange, parcel: Parcel | null): Promise<void> {
    for (let tries = 1; ; tries += 1) {
      try {
        return await this.endings.add({ ...claim, exchange, packageMd5: parcel?.md5 ?? null });
      } catch (error) {
        this.log.fault(`recording that a deposit ended as ${exchange.outcome.kind}`, error, idsOf(claim));
        if (this.shutdown.graceOver.aborted) return;
        await sleep(Math.min(tries * 100, 2000));
      }
    }
  }
}
