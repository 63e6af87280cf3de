import { createHash } from 'node:crypto';
import { type EntityManager, readTerms, rows, type Terms } from '@peer/store';
import { identityOf, isServed } from '../identity.js';
import type { DublinCore } from '../protocol/dublin-core.js';
import type { Source } from '../sources/source.js';

/** A row as it is at this moment. `set` and `metadata` are null if it is not to be shown. */
export interface Sighting {
  id: number;
  set: string | null;
  metadata: DublinCore | null;
  hiddenUntil: Date | null;
  fingerprint: string;
}

const known = new WeakMap<Terms, Outlook>();

function fingerprintOf(...parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('base64url').slice(0, 22);
}

/** How the sources look under the present terms. */
export class Outlook {
  private readonly bases = new Map<Source, string>();

  private constructor(
    readonly terms: Terms,
    /** Part of every fingerprint. A harvester must fetch all again under new identifiers, or after a restore. */
    private readonly era: string,
  ) {}

  static async read(manager: EntityManager): Promise<Outlook> {
    const terms = await readTerms(manager);
    const last = known.get(terms);
    if (last) return last;
    const restorations = await rows(manager, 'SELECT max(restored_at) FROM restorations');
    const outlook = new Outlook(terms, fingerprintOf(identityOf(terms).repositoryId, restorations));
    known.set(terms, outlook);
    return outlook;
  }

  shows(source: Source): boolean {
    return isServed(this.terms) && source.isOn(this.terms);
  }

  /** Changes whenever any of the source's records may have, with no change of its row. Null while it is off. */
  basisOf(source: Source): string | null {
    if (!this.shows(source)) return null;
    const basis = this.bases.get(source) ?? fingerprintOf(this.era, source.basis(this.terms));
    this.bases.set(source, basis);
    return basis;
  }

  /** One for each id, in their order. */
  async sight(manager: EntityManager, source: Source, ids: number[]): Promise<Sighting[]> {
    const items = this.shows(source) && ids.length > 0 ? await source.read(manager, ids, this.terms) : [];
    const byId = new Map(items.map((item) => [item.id, item]));
    return ids.map((id) => {
      const seen = { id, set: null, metadata: null, hiddenUntil: null, ...byId.get(id) };
      return { ...seen, fingerprint: fingerprintOf(this.era, seen.metadata) };
    });
  }
}
