import { chmod, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { Store } from '@peer/store';
import { samplePdf } from '../support/articles.js';
import { dayOf, EmbargoWorld, REPOSITORIES } from '../support/embargo-world.js';

let folder, store, fullText;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'peer-depot-test-'));
  await chmod(folder, 0o755);
  store = await Store.open({ dataDirectory: folder, databaseUrl: null, onError: console.error });
  await EmbargoWorld.prepare(store);
  ({ sha256: fullText } = await store.files.put([samplePdf(['Tides'])]));
  vi.useFakeTimers({ toFake: ['Date'] });
});

afterAll(async () => {
  vi.useRealTimers();
  await store?.close();
  await rm(folder, { recursive: true, force: true });
});

const months = fc.constantFrom(0, 1, 2, 3, 6);
const repository = fc.constantFrom(...REPOSITORIES);
const mostly = fc.constantFrom(true, true, true, false);
const METADATA = {
  published: fc.constantFrom(-3, -1, 0, 1),
  ownMonths: fc.option(months, { freq: 2 }),
  licenceFrom: months,
  isDoubted: mostly.map((yes) => !yes),
  worksThere: mostly,
};
const TERMS = {
  journalMonths: months,
  consents: mostly,
  lifts: fc.boolean(),
  sealed: fc.record(Object.fromEntries(REPOSITORIES.map((id) => [id, fc.boolean()]))),
};
const oneOf = (fields) => fc.oneof(...Object.entries(fields).map(([name, value]) => fc.record({ [name]: value })));
const step = (weight, name, ...values) => ({ weight, arbitrary: fc.tuple(fc.constant(name), ...values) });
const STEP = fc.oneof(
  step(4, 'tick', fc.constant(1)),
  step(10, 'laterMetadata', oneOf(METADATA)),
  step(12, 'changeTerms', oneOf(TERMS)),
  step(2, 'route', repository, fc.constantFrom('all', 'matching')),
  step(3, 'correct', fc.option(months)),
  step(1, 'withdraw'),
  step(5, 'sweep'),
  step(14, 'release'),
  step(7, 'work'),
  step(3, 'backfill', repository),
  step(4, 'retry', repository),
  step(10, 'send', repository),
  step(
    12,
    'answer',
    repository,
    fc.constantFrom('pending', 'pending', 'pending', 'unconfirmed', 'rejected', 'accepted'),
  ),
  step(12, 'fetch', fc.constantFrom('checksum', 'package')),
  step(10, 'download', repository),
);

const DECISIONS = ['laterMetadata', 'changeTerms', 'correct', 'withdraw', 'retry'];

/** A parcel has left, and another's checksum has been fetched, when the date moves. Chance seldom gets so far. */
const MOVED_TOO_LATE = [
  {
    published: 0,
    ownMonths: null,
    licenceFrom: 0,
    isDoubted: false,
    worksThere: true,
    journalMonths: 2,
    consents: true,
    lifts: false,
    sealed: { north: true, archive: true },
  },
  [['work'], ['fetch', 'checksum'], ['changeTerms', { journalMonths: 6 }], ['fetch', 'package'], ['fetch', 'package']],
];

/** A parcel leaves under a shorter embargo, which is taken back before the sweep has seen it. */
const SHORTENED_FOR_A_MOMENT = [
  { ...MOVED_TOO_LATE[0], journalMonths: 6 },
  [['release'], ['changeTerms', { journalMonths: 2 }], ['send', 'north'], ['changeTerms', { journalMonths: 6 }]],
];

/** Worked out apart from the depot's own rule. */
function freeFrom({ published, ownMonths, journalMonths, corrected, lifts, licenceFrom }) {
  const counted = published + (corrected ?? ownMonths ?? journalMonths);
  return lifts && corrected === null ? Math.min(counted, Math.max(licenceFrom, published)) : counted;
}

async function expectToldOfOutdatedParcels(world, onFound) {
  const { facts } = world;
  if (facts.withdrawn || facts.month >= freeFrom(facts)) return;
  for (const id of REPOSITORIES) {
    const { state, sealedUntil, downloadedAt, downloadSealedUntil } = (await world.deliveryTo(id)) ?? {};
    const opensTooSoon = (day) => day === null || day < dayOf(freeFrom(facts));
    const hasLeft = ['sending', 'sent', 'accepted'].includes(state);
    if (!(hasLeft && sealedUntil && opensTooSoon(sealedUntil)) && !(downloadedAt && opensTooSoon(downloadSealedUntil)))
      continue;
    const { state: standing, message } = await world.article();
    // The sweep leaves a delivered article alone.
    if (standing === 'delivered') continue;
    expect(message).toMatch(new RegExp(`${id} \\((sealed until|in the open)|It has left`));
    onFound();
  }
}

it('lets no order of events bring a full text to an unsealed repository before its distribution date', async () => {
  const seen = { open: 0, sealed: 0, outdated: 0 };
  const world = new EmbargoWorld(store, fullText, (id, statedEnd) => {
    const { facts } = world;
    expect(facts).toMatchObject({ withdrawn: false, isDoubted: false });
    if (facts.month >= freeFrom(facts)) return void (seen.open += 1);
    expect([facts.sealed[id], facts.consents], `${id} got it early`).toEqual([true, true]);
    expect(statedEnd >= dayOf(freeFrom(facts)), `the parcel opens on ${statedEnd}`).toBe(true);
    seen.sealed += 1;
  });
  const history = fc.array(STEP, { minLength: 25, maxLength: 45, size: 'max' });

  await fc.assert(
    fc.asyncProperty(fc.record({ ...METADATA, ...TERMS }), history, async (facts, steps) => {
      await world.begin(facts);
      for (const [name, ...values] of steps) {
        await world[name](...values);
        if (DECISIONS.includes(name)) await world.probe();
      }
      await world.sweep();
      await expectToldOfOutdatedParcels(world, () => (seen.outdated += 1));

      // Nor is anything left behind: once all doubts and dates are past, each repository has had its turn.
      if (world.facts.withdrawn) return;
      await world.laterMetadata({ isDoubted: false, worksThere: true });
      world.tick(12);
      await world.release();
      for (const id of REPOSITORIES) {
        await world.backfill(id);
        await world.send(id);
        expect(await world.deliveryTo(id), id).not.toMatchObject({
          reason: expect.stringMatching(/not-due|no-longer/),
        });
      }
    }),
    { numRuns: 50, examples: [MOVED_TOO_LATE, SHORTENED_FOR_A_MOMENT], endOnFailure: true },
  );
  for (const [kind, count] of Object.entries(seen)) expect(count, `${kind} packages`).toBeGreaterThan(0);
});
