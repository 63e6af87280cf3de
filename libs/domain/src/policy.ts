import { DEFAULT_LIMITS, type Limits } from './limits.js';
import type { CountryCode } from './record.js';

export type CountryPolicy = 'europe' | 'eu' | 'any' | CountryCode[];

export interface RetryPolicy {
  firstDelaySeconds: number;
  maxDelaySeconds: number;
  attempts: number;
}

export interface Policy {
  countries: CountryPolicy;
  excludedTypes: string[];
  checksumGraceSeconds: number;
  /** With null, stored files are kept for ever. */
  retentionDays: number | null;
  retry: RetryPolicy;
  limits: Limits;
}

export const DEFAULT_POLICY: Policy = {
  countries: 'europe',
  excludedTypes: [
    'abstract',
    'addendum',
    'announcement',
    'article-commentary',
    'book-review',
    'books-received',
    'calendar',
    'correction',
    'editorial',
    'expression-of-concern',
    'front-matter',
    'in-brief',
    'introduction',
    'letter',
    'letter-to-editor',
    'meeting-report',
    'news',
    'obituary',
    'product-review',
    'reply',
    'retraction',
  ],
  checksumGraceSeconds: 60,
  retentionDays: null,
  retry: { firstDelaySeconds: 30, maxDelaySeconds: 21_600, attempts: 30 },
  limits: DEFAULT_LIMITS,
};

const EU = 'AT AX BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK'.split(' ');
/** With the EU, these make the UN M49 region Europe, plus Cyprus and Kosovo. */
const REST_OF_EUROPE = 'AD AL BA BY CH FO GB GG GI IM IS JE LI MC MD ME MK NO RS RU SJ SM UA VA XK'.split(' ');
const REGIONS = { eu: EU, europe: [...EU, ...REST_OF_EUROPE] };

export function admitsCountry(countries: CountryPolicy, code: CountryCode): boolean {
  if (countries === 'any') return true;
  return (Array.isArray(countries) ? countries : REGIONS[countries]).includes(code);
}

/**
 * The wait after the nth failure in a row: doubling, with `jitter` (0 to 1) taking off up to a quarter so that
 * failures do not return together. A server's own wish is granted up to the longest delay.
 */
export function retryDelaySeconds(retry: RetryPolicy, failures: number, jitter: number, askedSeconds = 0): number {
  const doubled = retry.firstDelaySeconds * 2 ** Math.min(Math.max(failures - 1, 0), 40);
  const backoff = Math.min(doubled, retry.maxDelaySeconds) * (1 - jitter / 4);
  return Math.min(Math.max(backoff, askedSeconds), retry.maxDelaySeconds);
}
