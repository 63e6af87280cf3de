import { expect, it } from 'vitest';
import { zipOf } from '../../../test/support/articles.js';
import { missingEnd } from './file-endings.js';

const zip = zipOf({ 'a.xml': '<a/>' });

it.each([
  ['/a.zip', zip, null],
  ['/a.zip', Buffer.concat([zip, Buffer.alloc(500)]), null],
  ['/a.ZIP', zip.subarray(0, -1), 'the end of a ZIP'],
  ['/a.zip', Buffer.concat([zip, Buffer.from('more of an outer archive')]), 'the end of a ZIP'],
  ['/.in.a.zip.3f2a.partial', 'cut', 'the end of a ZIP'],
  ['/a.zip.md5', 'd41d8cd9  a.zip\n', null],
  ['/a.csv', 'a1,12\r\n', null],
  ['/a.csv', Buffer.from('a1,12\n', 'utf16le'), null],
  ['/a.csv~', 'a1,1', 'a line break at its end'],
  ['/a.xml', '</a>\n', null],
  ['/a.xml', '<a>Ti', 'a closing tag'],
  ['/a.tar', Buffer.alloc(1024), null],
  ['/a.tar', 'cut', 'the end of a tar archive'],
  ['/a.pdf', 'cut', 'the end of a PDF'],
  ['/a.tar.gz', 'anything', null],
  ['/a.zip/constructor.constructor', 'anything', null],
])('judges the end of %s (%#)', (path, tail, missing) => {
  expect(missingEnd(path, Buffer.from(tail))).toBe(missing);
});
