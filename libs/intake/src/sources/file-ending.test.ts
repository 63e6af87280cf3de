import { expect, it } from 'vitest';
import { articleXml, articleZip, samplePdf } from '../../../../test/support/articles.js';
import { stopsShort } from './file-ending.js';

const XML = articleXml('a1').trim();

it.each([
  ['a1.ZIP', articleZip('a1')],
  ['a1.xml', Buffer.from(XML)],
  ['a1.xml', Buffer.from('<?xml version="1.0"?><!-- <b> --><!DOCTYPE a [<!ENTITY e "<i>">]><a><b></b></a>')],
  ['a1.md5', Buffer.from('0123456789abcdef0123456789abcdef')],
  ['a1.csv', Buffer.from('10.5555/a1,12\n')],
  ['a1.pdf', Buffer.from(samplePdf(['Tidal flats']).toString('latin1').trimEnd(), 'latin1')],
])('finds %s whole, and every beginning of it short', (name, bytes) => {
  expect(stopsShort(name, bytes, bytes)).toBe(false);
  const beginnings = Array.from(bytes.keys(), (length) => bytes.subarray(0, length));
  expect(beginnings.filter((part) => !stopsShort(name, part, part)).map(({ length }) => length)).toEqual([]);
});

it.each([
  ['a1.xml', Buffer.from(`\uFEFF${XML}\r\n<!-- end -->`, 'utf16le')],
  ['a1.csv', Buffer.from('\uFEFFdoi\r\n', 'utf16le')],
  ['a1', Buffer.from('of no known kind')],
])('does not keep a whole %s waiting', (name, bytes) => {
  expect(stopsShort(name, bytes, bytes)).toBe(false);
});
