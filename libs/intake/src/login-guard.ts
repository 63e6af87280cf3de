import { createHmac, randomBytes } from 'node:crypto';
import { isIPv6 } from 'node:net';
import { passwordMatches } from '@peer/store';
import { LRUCache } from 'lru-cache';

export type LoginVerdict = { outcome: 'accepted' | 'refused' } | { outcome: 'throttled'; retryAfterSeconds: number };

interface Failures {
  count: number;
  lastAt: number;
}

/** Free tries, for one account from one address and for all accounts from one address. */
const FREE_TRIES = { account: 5, address: 20 };
const FIRST_WAIT_SECONDS = 5;
const LONGEST_WAIT_SECONDS = 900;

/** One holder of an IPv6 address has its whole /64. */
export function networkOf(address: string): string {
  if (!isIPv6(address) || address.includes('.')) return address;
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  return [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail].slice(0, 4).join(':');
}

/**
 * Checks passwords, and makes an address wait longer with each wrong one. It never locks an account as such, which
 * would let anyone shut a publisher out.
 */
export class LoginGuard {
  private readonly failures = new LRUCache<string, Failures>({ max: 100_000, ttl: 3600_000 });
  /** Hashing is slow by design, and clients log in for every file. */
  private readonly proven = new LRUCache<string, true>({ max: 10_000, ttl: 600_000 });
  private readonly salt = randomBytes(32);
  private readonly turns = new Map<string, Promise<unknown>>();

  constructor(private readonly now: () => number = Date.now) {}

  /** `hash` is undefined for an unknown account. An address's tries take turns, so many at once gain nothing. */
  check(account: string, password: string, hash: string | undefined, address: string): Promise<LoginVerdict> {
    return this.inTurn(account, address, () => this.matches(password, hash));
  }

  /** For a proof that the caller has checked itself, such as a key's signature. It waits and counts like a password. */
  checkProof(account: string, isValid: boolean, address: string): Promise<LoginVerdict> {
    return this.inTurn(account, address, () => Promise.resolve(isValid));
  }

  private inTurn(account: string, address: string, isRight: () => Promise<boolean>): Promise<LoginVerdict> {
    const network = networkOf(address);
    const verdict = (this.turns.get(network) ?? Promise.resolve()).then(() => this.judge(account, network, isRight));
    const turn = verdict
      .catch(() => undefined)
      .finally(() => this.turns.get(network) === turn && this.turns.delete(network));
    this.turns.set(network, turn);
    return verdict;
  }

  private async judge(account: string, network: string, isRight: () => Promise<boolean>): Promise<LoginVerdict> {
    const accountKey = `${network} ${account.slice(0, 300)}`;
    const wait = Math.max(
      this.waitSeconds(accountKey, FREE_TRIES.account),
      this.waitSeconds(network, FREE_TRIES.address),
    );
    if (wait > 0) return { outcome: 'throttled', retryAfterSeconds: Math.ceil(wait) };
    if (await isRight()) {
      this.failures.delete(accountKey);
      return { outcome: 'accepted' };
    }
    for (const key of [accountKey, network]) {
      this.failures.set(key, { count: (this.failures.get(key)?.count ?? 0) + 1, lastAt: this.now() });
    }
    return { outcome: 'refused' };
  }

  private async matches(password: string, hash: string | undefined): Promise<boolean> {
    const proof = createHmac('sha256', this.salt)
      .update(JSON.stringify([hash, password]))
      .digest('base64');
    if (!this.proven.has(proof) && !(await passwordMatches(password, hash))) return false;
    this.proven.set(proof, true);
    return true;
  }

  private waitSeconds(key: string, freeTries: number): number {
    const failures = this.failures.get(key);
    if (!failures || failures.count < freeTries) return 0;
    const penalty = Math.min(FIRST_WAIT_SECONDS * 2 ** (failures.count - freeTries), LONGEST_WAIT_SECONDS);
    return penalty - (this.now() - failures.lastAt) / 1000;
  }
}
