import { expect, it } from 'vitest';
import { citedPdf } from './cited-pdf.js';

const PAGE = 'https://example.org/items/7';
const meta = (content) => `<meta name="citation_pdf_url" content="${content}">`;

it.each([
  [meta('https://files.example.org/a.pdf?x=1&amp;y=2&copy=3'), 'https://files.example.org/a.pdf?x=1&y=2&copy=3'],
  [`<META\ncontent='a.pdf' NAME='Citation_PDF_URL' />`, 'https://example.org/items/a.pdf'],
  ['<meta property=citation_pdf_url content=/a.pdf>', 'https://example.org/a.pdf'],
  [`<!-- ${meta('/old.pdf')} -->${meta('/a.pdf')}${meta('/supplement.pdf')}`, 'https://example.org/a.pdf'],
  ['<meta name="description" content="On name=citation_pdf_url"><a href="/a.pdf">PDF</a>', null],
  [meta(''), null],
  [meta('file:///a.pdf'), null],
  [meta('/a.pdf').slice(0, -4), null],
])('reads %j as %s', (html, url) => expect(citedPdf(html, PAGE)).toBe(url));
