import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { ApiClient } from '../support/api-client.js';
import { journal, packageName } from '../support/articles.js';
import { startRepository } from '../support/repositories.js';
import { TestDepot } from '../support/test-depot.js';

/**
 * Each archive holds a backup as that release wrote it, and what that release exported from the same database. For what
 * is in no export, it may hold that release's answers, by path.
 */
const RELEASES = resolve('test/fixtures/releases');

it.for(readdirSync(RELEASES))(
  'the backup in %s opens whole, and its depot goes on',
  async (name, { onTestFinished }) => {
    const [depot, north] = await Promise.all([
      TestDepot.create({}, { TEST_FULL_HASHES: 'yes' }),
      startRepository('north'),
    ]);
    onTestFinished(() => Promise.all([depot.remove(), north.close()]));
    execFileSync('tar', ['-xzf', join(RELEASES, name), '-C', depot.folder]);
    await depot.command('restore', 'backup', '--nothing-ran-since');
    await depot.serve();
    const operator = await ApiClient.signIn(depot, 'operator@example.org');

    const exported = JSON.parse(await readFile(join(depot.folder, 'exports.json'), 'utf8'));
    for (const [dataset, rows] of Object.entries(exported)) {
      const { text } = await operator.call('GET', `/exports/${dataset}?format=jsonl`);
      const first = text.split('\n', rows.length).map((line) => JSON.parse(line));
      expect(first, dataset).toMatchObject(rows);
      expect(Object.keys(first[0]).join(), dataset).toMatch(new RegExp(`^${Object.keys(rows[0]).join()}`));
    }
    const answers = join(depot.folder, 'answers.json');
    for (const [path, answer] of Object.entries(existsSync(answers) ? JSON.parse(await readFile(answers, 'utf8')) : {}))
      expect(await operator.get(path), path).toMatchObject(answer);
    const neverLookedAt = "SELECT id FROM deliveries WHERE reason = 'awaiting-acknowledgement' AND due_at IS NULL";
    expect(await depot.sql(neverLookedAt)).toEqual([]);
    expect(await depot.command('verify')).toMatch(/^Sound: \d+ files/);

    // The stored password must still be readable, and the publisher's must still let it in.
    await depot.sql("UPDATE repositories SET url = $1 WHERE id = 'north'", [north.depositUrl]);
    await operator.post('/repositories/north/resume');
    await depot.apply({ journals: [journal('2049-3630')] });
    await depot.dropArticle('fresh');
    await expect.poll(north.names).toEqual(['fresh', 'unknown', 'waiting'].map(packageName));
    expect(await depot.article('dark')).toMatchObject({ state: 'embargoed', distribution_date: '2090-09-30' });

    const { tracking_id: trackingId } = await depot.submission('out.zip');
    expect((await new ApiClient(depot).call('GET', `/tracking/${trackingId}`)).text).toContain('accepted');
    expect(depot.process.faults).toEqual([]);
  },
);
