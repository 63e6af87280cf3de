import { type ArticleRecord, DAY_SECONDS } from '@peer/domain';
import { Pace } from './pace.js';
import { recordOfAnswer } from './work.js';

export interface CrossrefOptions {
  /** The root of the REST API, such as `https://api.crossref.org`. */
  url: string;
  /** The operator's address. Giving it selects Crossref's polite pool. */
  mailto?: string;
  /** For one look-up, its wait for a turn included. */
  timeoutSeconds?: number;
}

export type LookUp =
  | { outcome: 'found'; record: ArticleRecord }
  | { outcome: 'unknown' }
  | { outcome: 'later'; afterSeconds: number | null; message: string };

/** A work with thousands of authors and references is a few megabytes. */
const LARGEST_ANSWER_MIB = 16;
const MOST_REDIRECTS = 3;
/** The pause after each status that means "not now", where the answer names none. 403 is a block by Crossref's staff. */
const PAUSE_SECONDS: Record<number, number> = { 403: 3600, 429: 10, 503: 10 };
const LONGEST_PAUSE_SECONDS = DAY_SECONDS;

function later(message: string, afterSeconds: number | null = null): LookUp {
  return { outcome: 'later', afterSeconds, message };
}

function askedPause(headers: Headers): number | null {
  const value = headers.get('retry-after') ?? '';
  const seconds = /^\d+$/.test(value) ? Number(value) : (Date.parse(value) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? null : Math.min(Math.max(Math.ceil(seconds), 1), LONGEST_PAUSE_SECONDS);
}

async function boundedText({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > LARGEST_ANSWER_MIB * 1024 * 1024) throw new Error(`the answer is larger than ${LARGEST_ANSWER_MIB} MiB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

/** Looks DOIs up in Crossref's REST API. Share one client in a process, since the client keeps the rate limit. */
export class CrossrefClient {
  private readonly pace = new Pace();
  private readonly root: URL;
  private readonly mailto?: string;
  private readonly timeoutSeconds: number;

  constructor({ url, mailto, timeoutSeconds = 30 }: CrossrefOptions) {
    this.root = new URL(url.replace(/(?:\/works)?\/*$/, '/'));
    this.mailto = mailto;
    this.timeoutSeconds = timeoutSeconds;
  }

  /** Never throws: whatever goes wrong, the caller's own abort included, is a reason to ask later. */
  async lookUp(doi: string, signal?: AbortSignal): Promise<LookUp> {
    const deadline = AbortSignal.timeout(this.timeoutSeconds * 1000);
    const stop = signal ? AbortSignal.any([signal, deadline]) : deadline;
    try {
      let next: LookUp | URL = new URL(`works/${encodeURIComponent(doi)}`, this.root);
      for (let redirects = 0; next instanceof URL; redirects += 1) {
        if (redirects > MOST_REDIRECTS) throw new Error('it is redirected again and again');
        const address: URL = next;
        next =
          this.mustWait() ?? (await this.pace.inTurn(async () => this.paused() ?? this.ask(address, doi, stop), stop));
      }
      return next;
    } catch (error) {
      const { message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
      const fault = deadline.aborted
        ? `no answer came within ${this.timeoutSeconds} seconds`
        : cause?.message || cause?.code || message;
      return later(`The look-up of ${doi} at ${this.root.origin} failed: ${fault}.`);
    }
  }

  private paused(): LookUp | null {
    const seconds = Math.ceil(this.pace.pauseMs / 1000);
    return seconds > 0 ? later('Crossref has asked for a pause.', seconds) : null;
  }

  private mustWait(): LookUp | null {
    const seconds = this.pace.backlogMs / 1000;
    const isLong = seconds > this.timeoutSeconds / 2;
    return (
      this.paused() ??
      (isLong ? later("The look-up waits for its turn under Crossref's rate limit.", Math.ceil(seconds)) : null)
    );
  }

  /** The outcome, or the address at which to ask next: a DOI that is an alias redirects to its work. */
  private async ask(address: URL, doi: string, signal: AbortSignal): Promise<LookUp | URL> {
    if (this.mailto) address.searchParams.set('mailto', this.mailto);
    const agent = `peer-depot${this.mailto ? ` (mailto:${encodeURI(this.mailto)})` : ''}`;
    const response = await fetch(address, {
      signal,
      redirect: 'manual',
      headers: { accept: 'application/json', 'user-agent': agent },
    });
    const { status, headers } = response;
    this.pace.learn(headers);
    if (status === 200) return { outcome: 'found', record: recordOfAnswer(await boundedText(response), doi) };
    await response.body?.cancel();
    if (status === 404 || status === 400) return { outcome: 'unknown' };

    const location = status < 400 ? headers.get('location') : null;
    if (location) {
      const target = new URL(location, address);
      if (target.origin !== this.root.origin)
        throw new Error(`it is redirected to ${target.origin}. Check the address of Crossref`);
      return target;
    }
    const seconds = askedPause(headers) ?? PAUSE_SECONDS[status] ?? null;
    if (seconds !== null) this.pace.pause(seconds);
    return later(`Crossref answered ${status} to the look-up of ${doi}.`, seconds);
  }
}
