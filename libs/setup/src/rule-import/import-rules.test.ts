import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { DEFAULT_LIMITS } from '@peer/domain';
import { describe, expect, it, onTestFinished } from 'vitest';
import { zipOf } from '../../../../test/support/articles.js';
import { MARINE, NORTH, ROR_RECORDS, rorDump, TIDES } from '../../../../test/support/ror-dump.js';
import { importRules } from './import-rules.js';
import { jsonObjects } from './json-objects.js';

async function imported(content, choice = {}) {
  const folder = await mkdtemp(join(tmpdir(), 'peer-rules-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const path = join(folder, 'file');
  await writeFile(path, content);
  return importRules({ path, fileName: 'given', limits: DEFAULT_LIMITS }, { ids: [NORTH], children: false, ...choice });
}

describe('a table of names', () => {
  const names = ['Universität Nord', 'North University, Brest'];

  it.each([
    ['a bare list', 'Universität Nord\r\n\r\nNorth University, Brest\r\nUniversität  Nord'],
    ['a list below notes', 'sep=;\n# Exported: 2020-11-08\nUniversität Nord\nNorth University, Brest'],
    ['a quoted list', '"Universität Nord"\n"North University, Brest"\n'],
    ['one column with a loose comma', 'Name variants\nUniversität Nord\nNorth University, Brest'],
    ['Windows-1252', Buffer.from('Our names\nName;Alias\nUniversität Nord;North University, Brest', 'latin1')],
    ['UTF-16', Buffer.from('\ufeffUniversität Nord\tNorth University, Brest', 'utf16le')],
    ['several in a cell', 'id,aliases\n,"Universität Nord; North University, Brest"'],
  ])('is read from %s', async (_, content) => {
    expect(await imported(content)).toEqual({ match: { names }, warnings: [] });
  });

  it('gives each kind of rule, and says which columns it left out', async () => {
    const table = `Name Variants,Domains,Postcodes,ROR ID,Exclude,Funder,ISSN
      North,@North.example,N1,0north001,Far North,100000001,12345679
      Nord,https://www.nord.example/`;
    expect(await imported(table)).toEqual({
      match: {
        ...{ names: ['North', 'Nord'], domains: ['north.example', 'nord.example'], ror: [NORTH] },
        ...{ excludeNames: ['Far North'], funders: ['10.13039/100000001'], issns: ['1234-5679'] },
      },
      warnings: ['The column "Postcodes" of given is no kind of rule, and was left out.'],
    });
  });

  it('warns of a line break in a cell, which may have cut a name in two', async () => {
    expect(await imported('name,domain\n"North\nNord",')).toEqual({
      match: { names: ['North', 'Nord'] },
      warnings: ['given, line 2: each line of the cell was taken as a name of its own.'],
    });
  });

  it('tells the kinds apart where it has no headings', async () => {
    expect((await imported('North Univ.,north.example,0north001\nU.N.')).match).toEqual({
      names: ['North Univ.', 'U.N.'],
      domains: ['north.example'],
      ror: [NORTH],
    });
  });

  it.each([
    ['name,domain\nNorth,north.example\nSouth, Brest,south.example', 'given, line 3: it has 3 cells'],
    ['name,domain\nNorth,ann@north.example', 'given, line 2: "ann@north.example" is not a domain'],
    ['name\n"North', 'given, line 2: it has a quotation mark that is not closed'],
    ['', 'given holds no name'],
    ['%PDF-1.4', 'given is neither a CSV file nor a ROR data dump'],
    [zipOf({ 'xl/workbook.xml': '<a/>' }), 'If it is a spreadsheet, save it as CSV'],
  ])('is refused whole for a mistake (%#)', (content, words) => expect(imported(content)).rejects.toThrow(words));
});

describe('a ROR data dump', () => {
  const own = { names: ['North University', 'Université du Nord', 'NU'], domains: ['north.example'], ror: [NORTH] };
  const family = {
    names: [...own.names, 'Station Marine', 'Tide Laboratory'],
    domains: ['north.example', 'marine.example'],
    ror: [NORTH, MARINE, TIDES],
  };
  const FIRST_SCHEMA = [
    { id: TIDES, name: 'Tide Laboratory', relationships: [{ type: 'Parent', id: MARINE }] },
    {
      ...{ id: NORTH, name: 'North University', aliases: [], acronyms: ['NU'], links: ['https://www.north.example'] },
      labels: [{ label: 'Université du Nord', iso639: 'fr' }],
    },
    {
      id: MARINE,
      name: 'Station Marine',
      links: ['http://marine.example'],
      relationships: [{ type: 'Parent', id: NORTH }],
    },
  ];
  const csv = (header, domain) =>
    [
      header,
      `${NORTH},North University,fr: Université du Nord,,NU,${domain},"child: ${MARINE}"`,
      `${MARINE},Station Marine,,,,marine.example,"Child: ${TIDES}; Parent: https://ror.org/0other009, ${NORTH}"`,
      `${TIDES},Tide Laboratory,,,,,parent: ${MARINE}`,
    ].join('\n');
  const secondCsv = csv(
    'id,names.types.ror_display,names.types.label,names.types.alias,names.types.acronym,domains,relationships',
    'north.example',
  );

  it.each([
    ['the ZIP', rorDump()],
    ['JSON of schema 2', JSON.stringify(ROR_RECORDS)],
    ['JSON of schema 1', JSON.stringify(FIRST_SCHEMA)],
    ['CSV of schema 2', secondCsv],
    ['CSV of schema 1', csv('id,name,labels,aliases,acronyms,links,relationships', 'https://north.example/')],
    ['a ZIP of CSV alone', zipOf({ 'ror-data.csv': secondCsv })],
  ])('gives an organisation, with or without those below it, from %s', async (_, content) => {
    expect(await imported(content, { ids: ['0NORTH001'] })).toEqual({
      match: own,
      warnings: [expect.stringContaining('these acronyms too: NU.')],
    });
    expect((await imported(content, { children: true })).match).toEqual(family);
  });

  it.each([
    [rorDump(), { ids: [] }, 'ror: it is missing'],
    [rorDump(), { ids: ['north'] }, 'ror: "north" is not a ROR id'],
    [rorDump(), { ids: ['0other009'] }, 'given has no record of https://ror.org/0other009'],
    [rorDump().subarray(0, 300), {}, 'given'],
    [JSON.stringify(ROR_RECORDS).slice(0, -1), { children: true }, 'given is no sound ROR data dump'],
    [`${secondCsv}\n"open`, { children: true }, 'given is no sound ROR data dump'],
  ])('is refused with the cause (%#)', (content, choice, words) =>
    expect(imported(content, choice)).rejects.toThrow(words),
  );

  it('is read alike wherever its chunks end', async () => {
    const bytes = Buffer.from(JSON.stringify(ROR_RECORDS));
    const objects = jsonObjects(Readable.from([...bytes].map((byte) => Buffer.of(byte))));
    expect(await Readable.from(objects).toArray()).toEqual(ROR_RECORDS);
  });
});

it.each([
  ['semicolons', 'id;domains;names.types.ror_display', ';'],
  ['a title and other headings', 'From ROR\nID\tDomains\tNames Types ROR Display', '\t'],
  ['spaces', 'id, domains, names.types.ror_display', ', '],
  ['mixed line ends and a line of spaces', 'id,domains,names.types.ror_display\r\n  ', ','],
])('takes only the chosen organisation from rows of a dump with %s', async (_, header, separator) => {
  const rows = [
    [MARINE, 'marine.example', 'Station Marine'],
    [NORTH, 'north.example', 'Université du Nord'],
  ];
  const { match } = await imported([header, ...rows.map((row) => row.join(separator))].join('\n'));
  expect(match).toEqual({ names: ['Université du Nord'], domains: ['north.example'], ror: [NORTH] });
});
