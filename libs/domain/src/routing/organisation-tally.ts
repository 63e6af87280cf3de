import type { Affiliation, ArticleRecord } from '../record.js';
import { withoutAddresses } from './addresses.js';
import { normalRor } from './organisation-ids.js';
import { organisationKey, organisationOf } from './organisation.js';
import type { Router } from './router.js';

const LONGEST_EXAMPLE = 400;

export interface UnservedOrganisation {
  name: string;
  ror: string | null;
  country: string | null;
  articles: number;
  /** One of its affiliations, whole. */
  example: string;
}

/** Counts, by articles, the organisations whose authors reach no repository. */
export class OrganisationTally {
  private readonly all: UnservedOrganisation[] = [];
  /** By ROR id, and by the key of each name. */
  private readonly known = new Map<string, UnservedOrganisation>();

  constructor(private readonly router: Router) {}

  count({ authors = [] }: ArticleRecord): void {
    const unserved = new Map<string, Affiliation>();
    const served = new Set<string>();
    for (const { affiliations, correspondenceAddress, emails } of authors) {
      const own = affiliations.length === 0 && correspondenceAddress ? [correspondenceAddress] : affiliations;
      // With several affiliations, nothing says whose the address is.
      const isServedByAddress = own.length === 1 && emails.length > 0 && this.reachesRepository([], emails);
      for (const affiliation of own) {
        if (isServedByAddress) served.add(affiliation.text);
        unserved.set(affiliation.text, affiliation);
      }
    }
    const found = [...unserved.values()]
      .filter((affiliation) => !served.has(affiliation.text) && !this.reachesRepository([affiliation], []))
      .map((affiliation) => this.entryFor(affiliation));
    for (const entry of new Set(found)) if (entry) entry.articles += 1;
  }

  mostFrequent(limit: number): UnservedOrganisation[] {
    return this.all.toSorted((a, b) => b.articles - a.articles || (a.name < b.name ? -1 : 1)).slice(0, limit);
  }

  private reachesRepository(affiliations: Affiliation[], emails: string[]): boolean {
    return this.router.route({ authors: [{ surname: '', marked: false, affiliations, emails }] }).size > 0;
  }

  private entryFor(affiliation: Affiliation): UnservedOrganisation | null {
    const ror = normalRor(affiliation.ror ?? '');
    const name = organisationOf(affiliation) ?? ror;
    if (!name) return null;
    const key = organisationKey(name);
    const namesake = this.known.get(key);
    let entry = this.known.get(ror ?? key) ?? (namesake?.ror ? undefined : namesake);
    if (!entry) {
      const example = [...withoutAddresses(affiliation.text)].slice(0, LONGEST_EXAMPLE).join('');
      this.all.push((entry = { name, ror, country: null, articles: 0, example }));
    }
    entry.ror ??= ror;
    entry.country ??= affiliation.country?.code ?? null;
    this.known.set(key, namesake ?? entry).set(ror ?? key, entry);
    return entry;
  }
}
