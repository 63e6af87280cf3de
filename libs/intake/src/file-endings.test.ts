import AdmZip from 'adm-zip';
import { expect, it } from 'vitest';
import { articleXml, articleZip, samplePdf, zipOf } from '../../../test/support/articles.js';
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

const XML = articleXml('a1').trim();

it.each([
  ['a1.ZIP', articleZip('a1')],
  ['a1.zip.4711', articleZip('a1')],
  ['a1.xml', Buffer.from(XML)],
  ['a1.xml', Buffer.from('<?xml version="1.0"?><!-- <b> --><!DOCTYPE a [<!ENTITY e "<i>">]><a><b></b></a>')],
  ['a1.md5', Buffer.from('0123456789abcdef0123456789abcdef')],
  ['a1.csv', Buffer.from('10.5555/a1,12\n')],
  ['a1.pdf', Buffer.from(samplePdf(['Tidal flats']).toString('latin1').trimEnd(), 'latin1')],
])('finds %s whole, and every beginning of it short', (name, bytes) => {
  expect(missingEnd(name, bytes, bytes)).toBeNull();
  const beginnings = Array.from(bytes.keys(), (length) => bytes.subarray(0, length));
  expect(beginnings.filter((part) => !missingEnd(name, part, part)).map(({ length }) => length)).toEqual([]);
});

it.each([
  ['a1.xml', Buffer.from(`\uFEFF${XML}\r\n<!-- end -->`, 'utf16le')],
  ['a1.csv', Buffer.from('\uFEFFdoi\r\n', 'utf16le')],
  ['a1', Buffer.from('of no known kind')],
])('does not keep a whole %s waiting', (name, bytes) => {
  expect(missingEnd(name, bytes, bytes)).toBeNull();
});

it('does not take the end of a stored spreadsheet for the end of its archive', () => {
  const outer = new AdmZip();
  outer.addFile('table.xlsx', zip).header.method = 0;
  const part = outer.toBuffer().subarray(0, -30);
  expect(part.includes(zip)).toBe(true);
  expect(missingEnd('a1.zip', part, part)).toBe('the end of a ZIP');
});
