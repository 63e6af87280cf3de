import { describe, expect, it } from 'vitest';
import { isMapping, readMapping } from '../files/mapping-table.js';
import { packageNameOf, spellingsOf } from './names.js';
import { documentKey, formatOf, targetOf, targetOfUrl } from './targets.js';
import { leadsOf, nameKey, tieOf } from './tie.js';

const DOIS = [null, '10.5555/Tide.1', '10.5555/a/b', '10.5555/a_b', '10.5555/x(2)<é>;1#'];
const RECEIPTS = { 'https://north.example/get/7/a b.pdf?sequence=1': 2, 'https://north.example/send.php?id=7': 3 };

const articles = new Map<string, number[]>();
const add = (key: string, id: number): unknown => articles.set(key, [...(articles.get(key) ?? []), id]);
for (const [id, doi] of DOIS.entries())
  for (const name of spellingsOf(packageNameOf(doi, 'acme', 'N7'))) add(nameKey(name), id);
for (const [url, id] of Object.entries(RECEIPTS)) add(documentKey('north', targetOfUrl(url)), id);

const { pairs } = readMapping(
  Buffer.from(
    'Local ID;PEER file name\nitem:42;PEER_stage2_10.5555_slsh_Tide.1.pdf\nopus=87;10.5555/a/b\n' +
      '1234/56;https://doi.org/10.5555/a_b\nhttps://north.example/item:42/extra;10.5555/a/b\n1;10.5555/Tide.1\n20;10.5555/a/b\n',
  ),
);

describe('tying a request', () => {
  it.each([
    ['/PEER_stage2_10.5555_slsh_Tide.1.pdf', 1, 'name'],
    ['/c/item:9/PEER_stage2_10.5555_slash_Tide.1.pdf;jsessionid=0F?x=1', 1, 'name'],
    ['/PEER_author_10.5555%2Ftide.1.PDF', 1, 'name'],
    ['/PEER_stage2_10.5555%252FTide.1.pdf', 1, 'name'],
    ['/front.php?file=PEER_stage2_10.5555_Tide.1.pdf&lang=de', 1, 'name'],
    ['/PEER_stage2_10.5555_Tide.1/download', 1, 'name'],
    ['/PEER_stage2_10.5555_Tide.12.pdf', null, null],
    ['/PEER_stage2_acme_N7.pdf', 0, 'name'],
    ['/PEER_stage2_10.5555_slsh_a_slsh_b.pdf', 2, 'name'],
    ['/PEER_stage2_10.5555_slsh_a_b.pdf', 3, 'name'],
    ['/PEER_stage2_10.5555_a_b.pdf', null, 'ambiguous'],
    ['/PEER_stage2_10.5555_a_b.pdf?opus=87', 2, 'mapping'],
    ['/PEER_stage2_10.5555_slsh_x%25282%2529%253C%25C3%25A9%253E%253B1%2523.pdf', 4, 'name'],
    ['/PEER_stage2_10.5555_slsh_x(2)%3C\\xc3\\xa9%3E;1%23.pdf', 4, 'name'],
    ['/PEER_stage2_10.5555_slsh_x_282_29_3C_C3_A9_3E_3B1_23.pdf', 4, 'name'],
    ['/get/7/a%20b.pdf', 2, 'receipt'],
    ['/get/7/a%20b.pdf?from=feed', 2, 'receipt'],
    ['http://north.example/send.php?id=7', 3, 'receipt'],
    ['/send.php?id=77', null, null],
    ['/items/item%3A42/content', 1, 'mapping'],
    ['/item:42/extra', 2, 'mapping'],
    ['/items/item:421/content', null, null],
    ['/bitstream/1234/56/1/paper.pdf', 3, 'mapping'],
    ['/bitstream/1234/56/item:42', null, 'ambiguous'],
    ['/1/3/paper.pdf', 1, 'mapping'],
    ['/20/1/paper.pdf', 2, 'mapping'],
    ['/500/1/thesis.pdf', null, null],
    ['/files/20.pdf', 2, 'mapping'],
    ['/front.php?source_opus=20&type=1', 2, 'mapping'],
    ['/list?offset=20', null, null],
    ['/%zz%00%', null, null],
  ])('gives %s to article %s by %s', (url, articleId, by) => {
    const leads = leadsOf('north', targetOf(`GET ${url} HTTP/1.1`), pairs as Map<string, string>);
    expect(tieOf(leads, articles)).toEqual({ articleId, by });
  });

  it("does not use another repository's receipt", () => {
    expect(tieOf(leadsOf('south', '/send.php?id=7', new Map()), articles).articleId).toBeNull();
  });

  it.each([
    ['/a.PDF', 'pdf'],
    ['/front.php?file=a.pdf&x=1', 'pdf'],
    ['/a.pdf.jpg', 'other'],
    ['/send.php?id=7', 'unknown'],
    ['/bitstream/handle/1234/56', 'unknown'],
    ['/items/item:42/content', 'unknown'],
    ['/xmlui/handle/1234/56?show=full', 'other'],
    ['/pubman/item/doc:26:2', 'other'],
    ['/87/', 'other'],
    ['/search?q=PEER_stage2_10.5555_Tide.1.pdf', 'other'],
  ])('takes %s for %s', (target, format) => {
    expect(formatOf(target)).toBe(format);
  });
});

describe('a mapping', () => {
  it.each([
    'identifier,doi\n87,10.5555/A\n',
    'Exported on Monday\n\nDOI\tURL\r\n10.5555/A\thttps://north.example/87\r\n',
    '87;PEER_stage2_10.5555_slsh_A.pdf',
    '87\t10.5555/A\t\n',
    'Datei,Nummer\n"PEER_author_10.5555%2FA.zip",87\n',
  ])('is read from %j', (text) => {
    expect(isMapping(Buffer.from(text))).toBe(true);
    expect(readMapping(Buffer.from(text))).toEqual({ pairs: new Map([['87', '10.5555/a']]), unreadable: [] });
  });

  it('uses neither of two articles for one identifier, and names the lines that it cannot use', () => {
    const { pairs, unreadable } = readMapping(
      Buffer.from('id,doi\n1,10.5555/a\n1,10.5555/b\n2,soon\n,10.5555/c\n3,-\n'),
    );
    expect(pairs).toEqual(new Map([['3', null]]));
    expect(unreadable.map(({ line }) => line)).toEqual([3, 4, 5]);
  });
});
