import { TRIED_AGAIN } from '@peer/domain';
import { finding, type Finding } from '../findings.js';
import type { Destination, Exchange, Parcel, Poll, Search, SendHooks, Transport } from '../transport.js';
import { sentAnotherWay } from './follow-up.js';

/** The repository comes to the depot. Handing a package over is putting it on offer, and nothing is ever asked. */
export class PickupTransport implements Transport {
  async send({ name }: Destination, { fileName }: Parcel, hooks: SendHooks): Promise<Exchange> {
    if (await hooks.onHandover?.()) {
      const message = `${fileName} waits for ${name} to fetch it.`;
      return { outcome: { kind: 'offered', reason: 'awaiting-pickup', message }, answer: null };
    }
    const message = `The depot could not put ${fileName} on offer. ${TRIED_AGAIN}`;
    return { outcome: { kind: 'retry', reason: 'interrupted', message }, answer: null };
  }

  poll(destination: Destination, location: string): Promise<Poll> {
    return Promise.resolve(sentAnotherWay(destination, location));
  }

  seek(): Promise<Search> {
    return Promise.resolve({ found: new Map(), wasCutShort: false });
  }

  isPublic(): Promise<null> {
    return Promise.resolve(null);
  }

  check({ name, username }: Destination): Promise<Finding[]> {
    return Promise.resolve([
      finding('address', 'skipped', `The depot calls no address: ${name} comes to the depot's FTPS or SFTP port.`),
      finding('login', 'ok', `It signs in there as ${username}.`),
    ]);
  }

  probe(): Promise<boolean> {
    return Promise.resolve(true);
  }

  mayHaveLeft(): boolean {
    return false;
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}
