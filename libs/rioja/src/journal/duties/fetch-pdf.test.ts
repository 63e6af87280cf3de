import { once } from 'node:events';
import { createServer } from 'node:http';
import { DEFAULT_LIMITS } from '@peer/domain';
import { afterAll, beforeAll, beforeEach, expect, it } from 'vitest';
import { fetchPdf } from './fetch-pdf.js';

const PDF = '%PDF-1.4\nA paper.\n%%EOF\n';
const pageNaming = (url) => `<html><meta name="citation_pdf_url" content="${url}"></html>`;
let own, other;

async function host() {
  const server = createServer(({ url }, response) => {
    server.asked.push(url);
    const answers = {
      '/paper': () => response.setHeader('Content-Type', 'text/plain').end(PDF),
      '/moved': () => response.writeHead(302, { Location: '/paper' }).end(),
      '/away': () => response.writeHead(302, { Location: `${other.origin}/paper` }).end(),
      '/circle': () => response.writeHead(302, { Location: '/circle' }).end(),
      '/login': () => response.setHeader('Content-Type', 'application/pdf').end('<html>Sign in</html>'),
      '/half': () => response.end(PDF.slice(0, 12)),
      '/cut': () => response.writeHead(200, { 'Content-Length': 500 }).write(PDF, () => response.destroy()),
      '/large': () => response.end(PDF + ' '.repeat(2000)),
      '/page': () => response.end(pageNaming('moved')),
      '/page-moved': () => response.writeHead(302, { Location: '/page' }).end(),
      '/page-of-other': () => response.end(pageNaming(`${other.origin}/paper`)),
      '/page-of-large': () => response.end(pageNaming('/large')),
      '/page-too-long': () => response.end(' '.repeat(2000) + pageNaming('/paper')),
      '/endless': () => response.write(PDF),
    };
    (answers[url] ?? (() => response.writeHead(404).end()))();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(server, { asked: [], origin: `http://127.0.0.1:${server.address().port}` });
}

function fetched(paths, settings = {}) {
  const urls = paths.map((path) => new URL(path, own.origin).href);
  const source = {
    urls,
    kind: 'pdf',
    origins: [own.origin],
    limits: { ...DEFAULT_LIMITS, pdfBytes: 1000 },
    seconds: 20,
    ...settings,
  };
  return fetchPdf(source, new AbortController().signal).then(String);
}

beforeAll(async () => ([own, other] = await Promise.all([host(), host()])));
beforeEach(() => void (other.asked = []));
afterAll(() => [own, other].forEach((server) => server.close().closeAllConnections()));

it.each(['/paper', '/moved'])('fetches %s', async (path) => expect(await fetched([path])).toBe(PDF));

it('asks no host that is not listed, by a link or by a redirect', async () => {
  for (const url of ['/away', `${other.origin}/paper`])
    await expect(fetched([url])).rejects.toMatchObject({
      reason: 'pdf-origin-unlisted',
      message: expect.stringContaining(other.origin),
    });
  expect(other.asked).toEqual([]);
  expect(await fetched(['/away'], { origins: [own.origin, other.origin] })).toBe(PDF);
});

it('takes the first copy that it may have, and else names the fault of a listed host', async () => {
  expect(await fetched([`${other.origin}/paper`, '/login', '/paper'])).toBe(PDF);
  await expect(fetched([`${other.origin}/paper`, '/gone'])).rejects.toThrow('it answers 404');
  expect(other.asked).toEqual([]);
});

it.each([
  ['/circle', 'pdf-unfetched', 'redirects more than 5 times'],
  ['/login', 'unreadable-pdf', 'not a whole PDF'],
  ['/half', 'unreadable-pdf', 'not a whole PDF'],
  ['/cut', 'pdf-unfetched', 'only 24 of its 500 bytes'],
  ['/large', 'too-large', 'pdfBytes'],
])('refuses %s as %s', async (path, reason, words) => {
  await expect(fetched([path])).rejects.toMatchObject({ reason, message: expect.stringContaining(words) });
});

it('gives up on an answer that never ends, although it looks whole', async () => {
  await expect(fetched(['/endless'], { seconds: 0.2 })).rejects.toThrow('time ran out');
});

it('fetches the PDF that a landing page names', async () => {
  expect(await fetched(['/login', '/page-moved'], { kind: 'page' })).toBe(PDF);
});

it.each([
  [['/login'], 'pdf-unnamed', 'has no citation_pdf_url'],
  [['/page-too-long'], 'pdf-unnamed', 'has no citation_pdf_url'],
  [['/login', '/page-of-other'], 'pdf-origin-unlisted', 'The PDF is at'],
  [['/away'], 'pdf-origin-unlisted', 'redirects to'],
  [['/circle'], 'pdf-unfetched', 'redirects more than 5 times'],
  [['/page-of-large'], 'too-large', 'pdfBytes'],
])('refuses the landing pages %j as %s', async (paths, reason, words) => {
  await expect(fetched(paths, { kind: 'page' })).rejects.toMatchObject({
    reason,
    message: expect.stringContaining(words),
  });
  expect(other.asked).toEqual([]);
});
