import { createHmac } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BROWSER, logLine } from '../../../test/support/log-lines.js';
import { Anonymiser, lineBatches, readLogLine } from './index.js';

const rewritten = (line: string, key = 'ebb'): string => new Anonymiser(key).rewrite(line).text;
const hashOf = (text: string): string => createHmac('sha256', 'ebb').update(text).digest('hex').slice(0, 32);

describe('anonymising', () => {
  it.each([
    ['198.51.100.23', '198.51.100.xxx', '198.51.100.23'],
    ['198.51.100.23:50312', '198.51.100.xxx', '198.51.100.23'],
    ['::ffff:198.51.100.23', '198.51.100.xxx', '198.51.100.23'],
    ['::FFFF:c633:6417', '198.51.100.xxx', '198.51.100.23'],
    ['2001:0DB8:85a3:0:0:8a2e:370:7334', '2001:db8:85a3:xxxx:xxxx:xxxx:xxxx:xxxx', '2001:db8:85a3::8a2e:370:7334'],
    ['[2001:db8::7]:443', '2001:db8:0:xxxx:xxxx:xxxx:xxxx:xxxx', '2001:db8::7'],
    ['fe80::1%eth0', 'fe80:0:0:xxxx:xxxx:xxxx:xxxx:xxxx', 'fe80::1'],
    ['2002:c633:6417::1', '2002:c633:xxxx:xxxx:xxxx:xxxx:xxxx:xxxx', '2002:c633:6417::1'],
    ['p198-51-100-23.dsl.Example.net', 'xxx.example.net', 'p198-51-100-23.dsl.example.net'],
    ['anns-laptop.example', 'xxx', 'anns-laptop.example'],
    ['198.51.100.23, 203.0.113.9', '198.51.100.xxx, 203.0.113.xxx', '198.51.100.23'],
    ['www.example.org:443 198.51.100.23', 'xxx.example.org 198.51.100.xxx', '198.51.100.23'],
  ])('writes %s as %s, with the hash of %s', (host, masked, identity) => {
    const line = rewritten(logLine('/a.pdf', { host }));
    expect(line).toBe(logLine('/a.pdf', { host: masked, more: ` IPHASH=${hashOf(identity)}` }));
    expect(rewritten(line, 'flow')).toBe(line);
  });

  it('hashes user names, also those with a space, and only once', () => {
    const line = rewritten(logLine('/', { user: 'Ann Roe' }));
    expect(line).toContain(`198.51.100.xxx - ${hashOf('user Ann Roe')} [`);
    expect(rewritten(line, 'flow')).toBe(line);
  });

  it('makes up no hash for an address that was masked before', () => {
    expect(rewritten(logLine('/', { host: '192.0.2.XXX' }))).toBe(logLine('/', { host: '192.0.2.xxx' }));
  });

  it('masks addresses in the other fields', () => {
    const line = logLine('/whois/198.51.100.23?peer=192.0.2.77&v6=2001%3Adb8%3A%3A5', {
      referer: 'http://203.0.113.8:8080/',
      more: ' "192.0.2.1, 2001:db8:1:2::9" "track=192.0.2.200.1247559300"',
    });
    expect(rewritten(line)).toBe(
      logLine('/whois/198.51.100.xxx?peer=192.0.2.xxx&v6=2001:db8:0:xxxx:xxxx:xxxx:xxxx:xxxx', {
        host: '198.51.100.xxx',
        referer: 'http://203.0.113.xxx:8080/',
        more: ` "192.0.2.xxx, 2001:db8:1:xxxx:xxxx:xxxx:xxxx:xxxx" "track=192.0.2.xxx" IPHASH=${hashOf('198.51.100.23')}`,
      }),
    );
  });

  it.each([
    ['/PEER_stage2_10.5555_slsh_j.1.2.3.4.pdf', 'Mozilla/5.0 Chrome/120.0.0.0 Safari/537.36'],
    ['/10.5555/(SICI)1234-5679(1998)43:3<2811::AID-X8>3.0.CO;2-J', 'WWW::Mechanize/1.5 (rv:1.9.0.13)'],
    ['/caf\xe9/\xc3\xa0.pdf', 'Odd \\"quoted\\" \xff'],
  ])('leaves %s and %s as they are', (target, agent) => {
    expect(rewritten(logLine(target, { agent }))).toContain(logLine(target, { agent, host: '198.51.100.xxx' }));
  });

  it('leaks no address or user from a line that is cut anywhere, or runs into the next', () => {
    const address = fc.oneof(
      fc
        .tuple(fc.integer({ min: 11, max: 223 }), fc.nat(255), fc.nat(255), fc.nat(255))
        .map((parts) => parts.join('.')),
      fc.integer({ min: 0x1000, max: 0xffff }).map((group) => `2001:db8:5:${group.toString(16)}::71`),
    );
    fc.assert(
      fc.property(address, address, fc.nat(220), fc.boolean(), (host, next, cut, isJoined) => {
        const line = logLine('/a', { host, user: 'annroe', more: ` "${next}"` }).slice(0, cut);
        const written = rewritten(isJoined ? line + logLine('/b', { host: next, user: 'annroe' }) : line);
        for (const secret of [host, next, 'annroe']) expect(written).not.toContain(secret);
      }),
      { numRuns: 1000 },
    );
  });

  it.each([
    [
      '[Tue Jul 14 10:15:00 2009] [error] [client 198.51.100.23] no',
      '[Tue Jul 14 10:15:00 2009] [error] [client 198.51.100.xxx] no',
    ],
    [
      '{"ip":"2001:db8:1:2:3:4:5:6","from":"pc7.lab.example.org"}',
      '{"ip":"2001:db8:1:xxxx:xxxx:xxxx:xxxx:xxxx","from":"xxx.example.org"}',
    ],
    ['from 1\x009\x008\x00.51.100.23 \x8b', 'from 198.51.100.xxx ?'],
  ])('masks the unreadable line %j', (line, text) => {
    expect(new Anonymiser('ebb').rewrite(line)).toEqual({ text, isReadable: false });
  });
});

describe('reading a line', () => {
  const start = '192.0.2.xxx - - [03/Aug/2009:08:05:09 +0200] "GET /a.pdf HTTP/1.1" 200 512';

  it.each([
    [' "http://example.org/?q=a" "Lynx/2.8"', 'http://example.org/?q=a', 'Lynx/2.8', null],
    [' "http://example.org/" Opera/9.6 (J2ME; U; fr)"', 'http://example.org/', 'Opera/9.6 (J2ME; U; fr)', null],
    [
      ' http://example.org/" Opera/9.6 (U; fr)" IPHASH=0a1b2c3d',
      'http://example.org/',
      'Opera/9.6 (U; fr)',
      '0a1b2c3d',
    ],
    [' "-" "Lynx/2.8" "theme=plain; JSESSIONID=0F"', '-', 'Lynx/2.8', null],
    [' "-" "Lynx"2.8"', '-', 'Lynx"2.8', null],
    [' http://example.org/ "Lynx/2.8"', 'http://example.org/', 'Lynx/2.8', null],
    [' - -', '-', '-', null],
    ['', '-', '-', null],
  ])('takes the ending %j', (ending, referer, userAgent, ipHash) => {
    expect(readLogLine(start + ending)).toMatchObject({
      ...{ time: Date.parse('2009-08-03T06:05:09Z'), request: 'GET /a.pdf HTTP/1.1', status: '200', bytes: '512' },
      ...{ referer, userAgent, ipHash },
    });
  });

  it.each([
    start.replace('03/Aug', '31/Feb'),
    start.replace('08:05', '25:05'),
    start.replace('+0200', '+9900'),
    start.replace('512', '9'.repeat(20)),
    `${start} "-" "${BROWSER.slice(0, 20)}`,
    `${start} "-" "${'x'.repeat(40_000)}"`,
  ])('refuses line %#', (line) => {
    expect(readLogLine(line)).toBeNull();
  });
});

describe('parting lines', () => {
  async function linesOf(...chunks: Buffer[]): Promise<string[]> {
    const lines = [];
    for await (const batch of lineBatches(chunks)) lines.push(...batch);
    return lines;
  }

  it('gives the same lines wherever the chunks end', async () => {
    const bytes = Buffer.from('\ufeffone\r\ntwo\n\n\0\0three\rfour');
    for (let cut = 0; cut < bytes.length; cut += 1)
      expect(await linesOf(bytes.subarray(0, cut), bytes.subarray(cut))).toEqual(['one', 'two', '', 'three', 'four']);
  });

  it('reads UTF-16', async () => {
    expect(await linesOf(Buffer.from('\ufeffone\r\né', 'utf16le'))).toEqual(['one', '\xc3\xa9']);
  });

  it('keeps little of an endless line', async () => {
    const [endless, next] = await linesOf(Buffer.alloc(5_000_000, 'x'), Buffer.from('\nnext\n'));
    expect([endless?.length, next]).toEqual([32_769, 'next']);
  });
});
