import { Injectable } from '@nestjs/common';
import { networkOf } from '@peer/intake';
import { type EntityManager, lockNames, rows, Store } from '@peer/store';
import type { Request } from 'express';
import { Problem } from '../routing/problem.js';
import { CHALLENGE_LIFE_MS, newChallenge, solvedNonce } from './proof-of-work.js';

const HOUR_MS = 3600_000;
const MAILS_A_DAY = 5;

export interface Allowance {
  /** What is counted, such as `['confirmation', address]`. Only a keyed hash of it is stored. */
  of: string[];
  most: number;
  hours: number;
}

export interface PublicForm {
  name: string;
  /** How often it may be sent in an hour, from one network and from all together. */
  hourly: { each: number; all: number };
}

/** Keeps spam from the forms that need no sign-in. All processes share what it counts. */
@Injectable()
export class FormGuard {
  constructor(private readonly store: Store) {}

  challenge(): ReturnType<typeof newChallenge> {
    return newChallenge(this.secret);
  }

  /** Refuses a request without a fresh solved challenge in its header `X-Altcha`, and one too many. */
  async admit(request: Request, { name, hourly }: PublicForm): Promise<void> {
    const nonce = await solvedNonce(request.get('x-altcha') ?? '', this.secret);
    const unproven = new Problem(400, 'The check against spam has failed or run out. Send the form again.');
    if (!nonce) throw unproven;
    await this.store.transaction(async (manager) => {
      if (await this.spend(manager, { of: ['challenge', nonce], most: 1, hours: CHALLENGE_LIFE_MS / HOUR_MS }))
        throw unproven;
      const freeAt =
        (await this.spend(manager, { of: [name, networkOf(request.ip ?? '')], most: hourly.each, hours: 1 })) ??
        (await this.spend(manager, { of: [name], most: hourly.all, hours: 1 }));
      if (freeAt) throw tooMany(freeAt);
    });
    await this.forgetOldUses();
  }

  /** For programs, which solve no challenge: spends each allowance in turn. Where one is used up, says until when. */
  async ration(...allowances: Allowance[]): Promise<Date | null> {
    await this.forgetOldUses();
    return this.store.transaction(async (manager) => {
      for (const allowance of allowances) {
        const freeAt = await this.spend(manager, allowance);
        if (freeAt) return freeAt;
      }
      return null;
    });
  }

  /** Counts one use, in the caller's transaction. Where none is left it counts nothing, and says when one will be. */
  async spend(manager: EntityManager, { of, most, hours }: Allowance): Promise<Date | null> {
    const key = this.store.secrets.fingerprint(of);
    await lockNames(manager, `public use ${key}`);
    const [last] = await rows<{ until: Date }>(
      manager,
      `SELECT counts_until AS until FROM public_uses WHERE key = $1 AND counts_until >= $2
       ORDER BY counts_until DESC OFFSET $3 LIMIT 1`,
      [key, new Date(), most - 1],
    );
    if (last) return last.until;
    await rows(manager, 'INSERT INTO public_uses VALUES ($1, $2)', [key, new Date(Date.now() + hours * HOUR_MS)]);
    return null;
  }

  /** Counts one mail to an address that a stranger has typed. A mailbox's many spellings share one allowance. */
  async mayMail(manager: EntityManager, email: string): Promise<boolean> {
    const mailbox = email.replace(/^[^@]*/, (name) => name.replace(/\+.*|\./g, ''));
    return !(await this.spend(manager, { of: ['confirmation', mailbox], most: MAILS_A_DAY, hours: 24 }));
  }

  private async forgetOldUses(): Promise<void> {
    await rows(
      this.store.manager,
      `DELETE FROM public_uses WHERE ctid = ANY (ARRAY(
         SELECT ctid FROM public_uses WHERE counts_until < $1 FOR UPDATE SKIP LOCKED))`,
      [new Date()],
    );
  }

  private get secret(): string {
    return this.store.secrets.fingerprint('the signature of challenges');
  }
}

function tooMany(freeAt: Date): Problem {
  const seconds = Math.max(1, Math.ceil((freeAt.getTime() - Date.now()) / 1000));
  const minutes = Math.ceil(seconds / 60);
  const wait = minutes > 1 ? `${minutes} minutes` : 'a minute';
  return new Problem(429, `This form has been sent too often in the last hour. Try again in ${wait}.`, {
    headers: { 'Retry-After': String(seconds) },
  });
}
