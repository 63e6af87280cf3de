import { expect, it } from 'vitest';
import { versionsOf } from './versions.js';

const paper = { state: 'delivered', createdAt: new Date('2020-01-01'), fullTextSha256: 'a', uncorrected: null };
const acceptedAt = new Date('2021-02-03');
const copy = (host, pdfSha256, state = 'live') => ({
  pdfSha256,
  state,
  acceptedAt,
  pdfUrl: `https://${host}.example/1.pdf`,
  landingUrl: null,
  checkedUrl: 'https://own.example/sword',
});
const brief = (versions) =>
  versions.map(({ number, status, urls }) => [number, status, ...urls.map(({ url }) => url.slice(8, -14))].join(' '));

it.each([
  ['no copy yet', [], ['1 submitted']],
  ['no link that is checked and not yet live', [copy('own', 'a', 'accepted')], ['1 submitted']],
  ['only the live one of two copies', [copy('own', 'a', 'accepted'), copy('south', 'a')], ['1 public south']],
  ['a checked link once it is live', [copy('own', 'a')], ['1 public own']],
  ['copies seen in public first', [copy('north', 'a', 'accepted'), copy('south', 'a')], ['1 public south north']],
  [
    'a version for each PDF',
    [copy('north', 'a'), copy('south', 'b'), copy('east', 'a')],
    ['1 public north east', '2 public south'],
  ],
  [
    'the number of a PDF that was thrown out',
    [copy('north', 'a', 'rejected'), copy('south', 'b')],
    ['1 submitted', '2 public south'],
  ],
  ['no link that is no web address', [{ ...copy('north', 'a'), pdfUrl: 'javascript:alert(1)' }], ['1 submitted']],
])('gives %s', (_, copies, versions) => {
  expect(brief(versionsOf(paper, copies))).toEqual(versions);
});

it("takes a deposit without a recorded PDF for the publisher's own", () => {
  const replaced = { ...paper, fullTextSha256: 'b', uncorrected: { fullTextSha256: 'a' } };
  const versions = versionsOf(replaced, [copy('north', null), copy('south', 'a'), copy('east', 'b')]);
  expect(brief(versions)).toEqual(['1 public north south', '2 public east']);
  expect(versions.map(({ at }) => at)).toEqual([paper.createdAt, acceptedAt]);
});

it('withdraws every version with the article', () => {
  const versions = versionsOf({ ...paper, state: 'withdrawn' }, [copy('north', 'a'), copy('south', 'b')]);
  expect(brief(versions)).toEqual(['1 withdrawn', '2 withdrawn']);
});
