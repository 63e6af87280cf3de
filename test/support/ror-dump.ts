import { zipOf } from './articles.js';

export const [NORTH, MARINE, TIDES, SOUTH] = ['0north001', '0marin002', '0tides003', '0south004'].map(
  (id) => `https://ror.org/${id}`,
);

const record = (id, names, { parent, domains = [], website, status = 'active' } = {}) => ({
  ...{ id, domains, status },
  names: names.map((value, place) => ({ value, lang: 'en', types: [place === 0 ? 'ror_display' : 'alias'] })),
  links: [
    { type: 'wikipedia', value: 'https://wiki.example' },
    { type: 'website', value: website },
  ],
  relationships: [{ type: 'related', id: NORTH }, ...(parent ? [{ type: 'parent', id: parent }] : [])],
});

/** Made-up records in schema 2. A grandchild comes before its parent. */
export const ROR_RECORDS = [
  record(TIDES, ['Tide Laboratory'], { parent: MARINE, website: 'https://host.example/tides' }),
  record(SOUTH, ['South "}{" College\\']),
  record(NORTH, ['North University', 'Université du Nord', 'NU'], { domains: ['north.example'] }),
  record(MARINE, ['Station Marine'], { parent: NORTH, website: 'http://www.marine.example/' }),
  record('https://ror.org/0wrong005', ['Mistake'], { parent: NORTH, status: 'withdrawn' }),
];

export const rorDump = () =>
  zipOf({ 'v1-ror-data.json': '[]', 'v1-ror-data_schema_v2.json': JSON.stringify(ROR_RECORDS, null, 2) });
