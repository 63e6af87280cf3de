import { DEFAULT_LIMITS } from '@peer/domain';
import { expect, it } from 'vitest';
import { readDepositRequest } from './deposit-request.js';
import { fileNameIn } from './disposition.js';
import { swordErrorOf } from './sword-error.js';

const USUAL = { 'content-disposition': 'filename=a.zip', 'content-length': '10' };
const read = (headers, version = 1, checksum = 'optional') =>
  readDepositRequest({ ...USUAL, ...headers }, version, { id: 'acme', checksum }, DEFAULT_LIMITS);

function refusal(headers, version = 1, checksum = 'optional') {
  try {
    return read(headers, version, checksum);
  } catch (error) {
    const told = swordErrorOf(error);
    return `${told.status} ${told.hrefIn(version).replace('http://purl.org/net/sword/error/', '')}`;
  }
}

it.each([
  ['filename=a.zip', 'a.zip'],
  ['attachment; filename=a.zip', 'a.zip'],
  ['attachment;FileName = "a; \\"b\\".zip"; size=3', 'a; "b".zip'],
  ['filename=two words.zip', 'two words.zip'],
  ['filename=PEER_stage2_10.5555_slsh_a%281%29.zip', 'PEER_stage2_10.5555_slsh_a%281%29.zip'],
  ["attachment; filename=naive.zip; filename*=UTF-8''na%C3%AFve.zip", 'naïve.zip'],
  ["attachment; filename*=iso-8859-1'fr'na%EFve.zip", 'naïve.zip'],
  ['attachment; filename*=nonsense; filename=a.zip', 'a.zip'],
  [Buffer.from('filename=Παλίρροια.zip').toString('latin1'), 'Παλίρροια.zip'],
  ['filename="C:\\out\\a.zip"', 'a.zip'],
  ['filename=../../a.zip', 'a.zip'],
  ['attachment', null],
  ['filename=""', null],
])('finds the name in %s', (header, name) => {
  expect(fileNameIn(header)).toBe(name);
});

it.each(['900150983CD24FB0D6963F7D28E17F72', 'kAFQmDzST7DWlj99KOF/cg=='])('takes the sum %s', (sum) => {
  expect(read({ 'content-md5': sum }).md5).toBe('900150983cd24fb0d6963f7d28e17f72');
});

it('forgives the spelling of a packaging and of a flag', () => {
  const headers = { 'x-packaging': 'http://purl.org/net/sword-types/TEI/peer/', 'x-no-op': 'True' };
  expect(read(headers)).toMatchObject({ packaging: headers['x-packaging'], noOp: true, verbose: false });
});

it('gives each nameless deposit of SWORD 1.3 a name of its own', () => {
  const [one, other] = [1, 2].map(() => read({ 'content-disposition': undefined }).fileName);
  expect(one).toMatch(/^deposit-.*\.zip$/);
  expect(one).not.toBe(other);
});

it.each([
  [{ 'x-on-behalf-of': 'ann' }, 1, '412 MediationNotAllowed'],
  [{ 'on-behalf-of': 'ann' }, 2, '412 MediationNotAllowed'],
  [{ packaging: 'http://purl.org/net/sword-types/bagit' }, 2, '415 ErrorContent'],
  [{ 'content-type': 'multipart/related; boundary=x' }, 2, '415 ErrorContent'],
  [{ 'content-type': 'application/atom+xml;type=entry' }, 2, '415 ErrorContent'],
  [{ 'in-progress': 'true' }, 2, '400 ErrorBadRequest'],
  [{ 'x-no-op': '1' }, 1, '400 ErrorBadRequest'],
  [{ 'content-md5': 'abc' }, 1, '400 ErrorBadRequest'],
  [{ 'content-length': '0' }, 1, '400 ErrorBadRequest'],
  [{ 'content-disposition': undefined }, 2, '400 ErrorBadRequest'],
  [{ 'content-disposition': 'filename=a.zip.md5' }, 1, '400 ErrorBadRequest'],
  [{ 'content-disposition': "filename*=UTF-8''a%0Ab.zip" }, 1, '400 ErrorBadRequest'],
  [{ 'content-length': '3000000000' }, 1, '413 MAX_UPLOAD_SIZE_EXCEEDED'],
  [{ 'content-length': '3000000000' }, 2, '413 MaxUploadSizeExceeded'],
])('refuses %j in SWORD %i with %s', (headers, version, expected) => {
  expect(refusal(headers, version)).toBe(expected);
});

it('refuses a deposit without a sum from a publisher that must send one', () => {
  expect(refusal({}, 1, 'required')).toBe('400 ErrorBadRequest');
});

it.each(['later.csv', 'a.XML'])('needs no sum for %s, from any publisher', (name) => {
  expect(read({ 'content-disposition': `filename=${name}` }, 2, 'required').md5).toBeNull();
});

it.each([
  ['text/csv; charset=utf-8', 'csv'],
  ['application/xml', 'xml'],
  ['application/tei+xml', 'xml'],
  ['application/x-www-form-urlencoded', 'zip'],
])('names a nameless deposit of the type %s .%s', (type, extension) => {
  expect(read({ 'content-disposition': undefined, 'content-type': type }).fileName.split('.')[1]).toBe(extension);
});
