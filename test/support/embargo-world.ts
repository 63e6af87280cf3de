import AdmZip from 'adm-zip';
import { vi } from 'vitest';
import {
  correctArticle,
  Downloads,
  Pickups,
  retryDelivery,
  startBackfill,
  withdrawArticle,
  ActRefused,
} from '@peer/pipeline';
import { applyEdit, readEdit } from '@peer/setup';
import { Article, byId, create, Delivery, readTerms, rows, select } from '@peer/store';
import { recordColumns } from '../../libs/pipeline/src/articles/derive.js';
import { reviewUnderNewTerms } from '../../libs/pipeline/src/articles/new-terms.js';
import { ReleaseStage } from '../../libs/pipeline/src/articles/release.stage.js';
import { firstStanding, review } from '../../libs/pipeline/src/articles/review.js';
import { advanceBackfill } from '../../libs/pipeline/src/deliveries/backfill/advance.js';
import { lockArticle, lockDelivery, moveDelivery } from '../../libs/pipeline/src/deliveries/move.js';
import { Parcels } from '../../libs/pipeline/src/deliveries/parcels.js';
import { putOnOffer } from '../../libs/pipeline/src/deliveries/pickup/offers.js';
import { takeTurns } from '../../libs/pipeline/src/deliveries/turns.js';
import { ISSN, journal, PASSWORD, publisher } from './articles.js';

export const REPOSITORIES = ['north', 'south', 'archive'];
const OPERATOR = { actor: 'operator@example.org' };
const STEM = 'PEER_stage2_10.5555_slsh_w';
const log = {
  fault(what, error) {
    throw error;
  },
};

/** The first of a month, counted from January 2020. All dates of this world are such, so their sums are plain. */
export const dayOf = (month) => new Date(Date.UTC(2020, month, 1)).toISOString().slice(0, 10);

function embargoIn({ bytes }) {
  const manifest = new AdmZip(bytes).readAsText('mets.xml');
  return /terms\/available"[^]*?(\d{4}-\d\d-\d\d)/.exec(manifest.slice(manifest.indexOf('<amdSec')))?.[1] ?? null;
}

/**
 * One article in a real database, moved by the pipeline's own steps, one at a time and in any order. `facts` is what the
 * people concerned have said so far. Each package that is handed out goes to `onDeparture`.
 */
export class EmbargoWorld {
  constructor(store, fullTextSha256, onDeparture) {
    Object.assign(this, {
      store,
      fullTextSha256,
      onDeparture,
      parcels: new Parcels(store),
      pickups: new Pickups(store),
      downloads: new Downloads(store),
    });
    this.releases = new ReleaseStage(store, { isBehind: async () => false }, log);
  }

  static async prepare(store) {
    const sealable = {
      packaging: 'mets-broker',
      metadataNotices: true,
      agreementSignedOn: '2019-01-01',
      match: { names: ['Station Marine'] },
    };
    const repositories = REPOSITORIES.map((id) =>
      id === 'archive'
        ? { id, ...sealable, protocol: 'pickup', username: id, password: PASSWORD }
        : { id, ...sealable, url: `http://127.0.0.1:9/${id}` },
    );
    await applyEdit(
      store,
      await readEdit({
        publishers: [publisher('acme', { allowsMetadataNotices: true })],
        journals: [journal()],
        repositories,
      }),
      'test',
    );
  }

  async begin(facts) {
    this.facts = { ...facts, sealed: { ...facts.sealed }, month: 0, corrected: null, withdrawn: false };
    this.tick(0);
    for (const table of ['offers', 'attempts', 'deliveries', 'articles']) await this.sql(`DELETE FROM ${table}`);
    await this.sql("UPDATE repositories SET backfill = NULL, receives = 'all'");
    await this.saveTerms();
    const made = {
      ...this.columns(),
      ...{ publisherId: 'acme', doiKey: '10.5555/w', fileName: 'w.zip', fullTextSha256: this.fullTextSha256 },
      ...{ hold: null, servedEarly: null, releasedAt: null, lastReceivedAt: new Date(), createdAt: new Date() },
    };
    ({ id: this.id } = await this.store.transaction(async (manager) =>
      create(manager, 'article', { ...made, ...firstStanding(made, await readTerms(manager)) }),
    ));
  }

  sql(text, values) {
    return rows(this.store.manager, text, values);
  }

  columns() {
    const { published, ownMonths, licenceFrom, isDoubted, worksThere } = this.facts;
    const affiliation = { text: worksThere ? 'Station Marine, Brest' : 'Brest', country: { code: 'FR' } };
    const record = {
      ...{ doi: '10.5555/w', title: ['Tides'], issns: [ISSN], publicationDate: dayOf(published) },
      authors: [{ surname: 'Roe', marked: true, emails: [], affiliations: [affiliation] }],
      embargoMonths: ownMonths ?? undefined,
      licence: { url: 'https://creativecommons.org/licenses/by/4.0/', startsOn: dayOf(licenceFrom) },
      doubts: isDoubted ? [{ field: 'row', message: 'A row is unreadable.' }] : undefined,
    };
    return recordColumns({ record, provenance: {} }, null);
  }

  async saveTerms() {
    const { journalMonths, consents, lifts, sealed } = this.facts;
    await this.sql('UPDATE journals SET embargo_months = $1', [journalMonths]);
    await this.sql('UPDATE publishers SET allows_sealed_delivery = $1, open_licence_lifts_embargo = $2', [
      consents,
      lifts,
    ]);
    await this.sql("UPDATE repositories SET embargo = CASE WHEN id = ANY ($1) THEN 'sealed' ELSE 'hold' END", [
      REPOSITORIES.filter((id) => sealed[id]),
    ]);
  }

  /** An operator's act, which may be refused. */
  act(work) {
    return this.store.transaction(work).catch((error) => {
      if (!(error instanceof ActRefused)) throw error;
    });
  }

  tick(months) {
    this.facts.month += months;
    vi.setSystemTime(`${dayOf(this.facts.month)}T00:00:00Z`);
  }

  async laterMetadata(changes) {
    Object.assign(this.facts, changes);
    await this.store.transaction(async (manager) => {
      const revision = {
        ...this.columns(),
        fullTextSha256: this.fullTextSha256,
        hold: null,
        lastReceivedAt: new Date(),
      };
      await review(manager, await lockArticle(manager, this.id), await readTerms(manager), revision);
    });
  }

  changeTerms(changes) {
    Object.assign(this.facts, changes);
    return this.saveTerms();
  }

  route(id, receives) {
    return this.sql('UPDATE repositories SET receives = $2 WHERE id = $1', [id, receives]);
  }

  async correct(embargoMonths) {
    if (!this.facts.withdrawn) this.facts.corrected = embargoMonths;
    await this.act((manager) => correctArticle(manager, this.id, { embargoMonths }, OPERATOR));
  }

  async withdraw() {
    this.facts.withdrawn = true;
    await this.act((manager) => withdrawArticle(manager, this.id, OPERATOR));
  }

  sweep() {
    return reviewUnderNewTerms(this.store, log);
  }

  release() {
    return this.releases.run({ publisherId: 'acme' });
  }

  /** What a worker would do by itself. */
  async work() {
    await this.sweep();
    await this.release();
    for (const id of REPOSITORIES) await this.send(id);
  }

  async backfill(id) {
    await this.act((manager) => startBackfill(manager, id, OPERATOR.actor));
    await advanceBackfill(this.store, id);
  }

  async deliveryTo(id) {
    return (await select(this.store.manager, Delivery, 'WHERE repository_id = $1', [id]))[0];
  }

  async retry(id) {
    const delivery = await this.deliveryTo(id);
    if (delivery) await this.act((manager) => retryDelivery(manager, delivery.id, OPERATOR.actor));
  }

  /** Claims what is due, and leaves it under way. */
  async send(repositoryId) {
    const [{ claims }] = await this.store.transaction((manager) =>
      takeTurns(manager, [{ repositoryId, isProbed: true }]),
    );
    for (const claim of claims) {
      const parcel = await this.parcels.of(claim.order);
      if (repositoryId !== 'archive') return this.onDeparture(repositoryId, embargoIn(parcel));
      await putOnOffer(this.store.manager, claim, parcel);
      await this.answer(repositoryId, 'pending', 'awaiting-pickup');
    }
  }

  /** Shows what a sender would take if it came at this moment, and undoes its claims. */
  async probe() {
    const requests = REPOSITORIES.map((repositoryId) => ({ repositoryId, isProbed: true }));
    let turns;
    await this.act(async (manager) => {
      turns = await takeTurns(manager, requests);
      throw new ActRefused('Only a probe.');
    });
    for (const { repository, order } of turns.flatMap(({ claims }) => claims))
      this.onDeparture(repository.id, embargoIn(await this.parcels.of(order)));
  }

  async answer(id, state, reason = null) {
    const delivery = await this.deliveryTo(id);
    if (delivery?.state !== 'sending') return;
    const step = { state, reason, message: null, attempts: 0, dueAt: reason ? null : new Date() };
    await this.store.transaction(async (manager) =>
      moveDelivery(manager, await lockArticle(manager, this.id), await lockDelivery(manager, delivery.id), step),
    );
  }

  async fetch(wanted) {
    const parcel = await this.pickups.fetch('archive', STEM, wanted).catch((error) => {
      if (!(error instanceof ActRefused)) throw error;
    });
    if (parcel && wanted === 'package') this.onDeparture('archive', embargoIn(parcel));
  }

  async download(repositoryId) {
    const request = { repositoryId, articleId: this.id, actor: repositoryId, purpose: 'take' };
    const parcel = await this.downloads.fetch(request).catch((error) => {
      if (!(error instanceof ActRefused)) throw error;
    });
    if (parcel) this.onDeparture(repositoryId, embargoIn(parcel));
  }

  article() {
    return byId(this.store.manager, Article, this.id);
  }
}
