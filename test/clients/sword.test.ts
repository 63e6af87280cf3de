import { randomBytes } from 'node:crypto';
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { articleXml, journal, PASSWORD, publisher, QUICK_POLICY, samplePdf, zipOf } from '../support/articles.js';
import { TestDepot } from '../support/test-depot.js';
import { md5 } from '../support/uploader.js';
import { run } from './driver.js';

let depot;

beforeAll(async () => {
  const setup = { publishers: [publisher(), publisher('mirror')], journals: [journal()], policy: QUICK_POLICY };
  depot = await TestDepot.start(setup);
});

afterAll(() => depot?.remove());

const curl = (...words) => run('curl', ['-sS', '--noproxy', '*', '--user', `acme:${PASSWORD}`, ...words]);

// With --anyauth, curl tries without the password first. For a body of this size it sends Expect, unless told not to.
it.for([
  [1, 202, ['--basic']],
  [2, 201, ['--basic']],
  [1, 202, ['--anyauth']],
  [2, 201, ['--anyauth', '-H', 'Expect:']],
  [2, 201, ['--basic', '-H', 'Transfer-Encoding: chunked']],
])(
  'curl deposits by SWORD %i, is answered %i, and follows the Location, with %j',
  async ([version, status, options]) => {
    const id = randomBytes(4).toString('hex');
    const zip = zipOf({ 'a.xml': articleXml(id), 'a.pdf': samplePdf([id]), 'data.bin': randomBytes(4_000_000) });
    const file = join(depot.folder, `${id}.zip`);
    await writeFile(file, zip);
    const answer = await curl(
      ...options,
      ...[
        '--data-binary',
        `@${file}`,
        '-H',
        `Content-MD5: ${md5(zip)}`,
        '-H',
        `Content-Disposition: filename=${id} é.zip`,
      ],
      ...['-o', `${file}.xml`, '-w', '%{http_code} %header{location}'],
      `http://127.0.0.1:${depot.process.httpPort}/sword/v${version}/deposit`,
    );
    const [code, location] = answer.split(' ');
    expect(Number(code)).toBe(status);
    await expect.poll(() => curl(location)).toContain('<sword:treatment>Accepted:');
    expect(await depot.submission(`${id} é.zip`)).toMatchObject({ channel: 'sword', checksum_verified: true });
  },
);

it('lftp mirrors a folder with receipts both ways, and removes it', async () => {
  const [out, back] = [join(depot.folder, 'out'), join(depot.folder, 'back')];
  await mkdir(out);
  await writeFile(join(out, 'a.xml'), articleXml('mirrored'));
  const lftp = (commands) =>
    run('lftp', [
      '-c',
      `set cmd:fail-exit yes; set ssl:verify-certificate no; open -u 'mirror,${PASSWORD}' ftp://127.0.0.1:${depot.process.ftpPort}; ${commands}`,
    ]);
  await lftp(`mirror -R --no-perms ${out} sent; mirror --no-perms -I '*.receipt.txt' sent ${back}`);
  expect(await readdir(back)).toEqual(['a.xml.receipt.txt']);
  expect(await readFile(join(back, 'a.xml.receipt.txt'), 'utf8')).toContain(
    (await depot.submission('a.xml')).tracking_id,
  );
  expect(await lftp(`mirror -R --no-perms --delete ${out} sent; cls -1 sent/`)).not.toContain('receipt');
  expect(await lftp(`put ${out}/a.xml -o sent/b.xml; rm -r sent; cls -1`)).not.toContain('sent');
});
