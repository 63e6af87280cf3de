import { rows, type Store } from '@peer/store';
import { identityOf } from '../identity.js';
import type { Catalogue, Identity, OaiRecord, OaiSet, Selection } from '../protocol/catalogue.js';
import type { Source } from '../sources/source.js';
import { SOURCES } from '../sources/sources.js';
import { catchUp, isBehind } from './catch-up.js';
import { Outlook, type Sighting } from './outlook.js';
import { settledTime, stamp } from './stamps.js';

interface Listed {
  source: string;
  id: number;
  set: string;
  fingerprint: string;
  stamp: number;
}

const LISTED = 'SELECT source, item_id AS id, set_spec AS set, fingerprint, stamp FROM oai_records';

/** `oai_records` says which records there are, and when they changed. What they hold is read afresh each time. */
export class StoredCatalogue implements Catalogue {
  readonly identity: Identity;
  readonly sets: OaiSet[];

  private constructor(
    private readonly store: Store,
    private readonly outlook: Outlook,
    readonly baseUrl: string,
    readonly now: number,
  ) {
    this.identity = identityOf(outlook.terms);
    this.sets = SOURCES.flatMap((source) => (outlook.shows(source) ? source.sets(outlook.terms) : []));
  }

  static async open(store: Store, baseUrl: string): Promise<StoredCatalogue> {
    const { manager } = store;
    // One step, so that what has just happened need not wait for the worker.
    if (await isBehind(manager, await Outlook.read(manager))) await store.transaction(catchUp);
    const now = await settledTime(manager);
    return new StoredCatalogue(store, await Outlook.read(manager), baseUrl, now);
  }

  async earliestStamp(): Promise<number | null> {
    const sql = 'SELECT min(stamp) AS stamp FROM oai_records';
    return (await rows<{ stamp: number | null }>(this.store.manager, sql))[0]?.stamp ?? null;
  }

  async find(localId: string): Promise<OaiRecord | null> {
    const [, source, id] = /^([a-z]+)\/([1-9]\d{0,9})$/.exec(localId) ?? [];
    if (!source) return null;
    const read = (): Promise<Listed[]> =>
      rows(this.store.manager, `${LISTED} WHERE source = $1 AND item_id = $2::bigint`, [source, id]);
    const [record] = await this.present(await read());
    if (!record) return null;
    // Presenting it may have stamped it.
    return { ...record, stamp: (await read())[0]?.stamp ?? record.stamp };
  }

  async list({ first, last, set }: Selection, limit: number): Promise<OaiRecord[]> {
    // As a range of the set's own index: by that of all stamps, a small set would be sought among the whole.
    const [within, values] = set
      ? ['(set_spec, stamp) BETWEEN ($4, $1) AND ($4, $2) ORDER BY set_spec, stamp', [first, last, limit, set]]
      : ['stamp BETWEEN $1 AND $2 ORDER BY stamp', [first, last, limit]];
    return this.present(await rows<Listed>(this.store.manager, `${LISTED} WHERE ${within} LIMIT $3`, values));
  }

  private async present(listed: Listed[]): Promise<OaiRecord[]> {
    const records: OaiRecord[] = [];
    for (const source of SOURCES) {
      const own = listed.filter((row) => row.source === source.name);
      const sightings = await this.outlook.sight(
        this.store.manager,
        source,
        own.map(({ id }) => id),
      );
      const unstamped = sightings.filter(({ fingerprint }, index) => fingerprint !== own[index]?.fingerprint);
      if (unstamped.length > 0) await this.stampNow(source, unstamped);
      for (const [index, { id, set, stamp }] of own.entries())
        records.push({ localId: `${source.name}/${id}`, stamp, set, metadata: sightings[index]?.metadata ?? null });
    }
    return records.sort((a, b) => a.stamp - b.stamp);
  }

  /** Were the change undone before the worker came to it, this harvester would otherwise never be told. */
  private stampNow(source: Source, sightings: Sighting[]): Promise<void> {
    return this.store.transaction(async (manager) => {
      const sql = 'INSERT INTO oai_changes (source, item_id) SELECT $1, unnest($2::integer[])';
      await rows(manager, sql, [source.name, sightings.map(({ id }) => id)]);
      await stamp(manager, source, sightings);
    });
  }
}
