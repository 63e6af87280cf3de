import { pipeline, Readable } from 'node:stream';
import { normalRor } from '@peer/domain';
import { readTable } from '@peer/text';
import { parse } from 'csv-parse';
import { SetupError } from '../mistakes.js';
import { jsonObjects } from './json-objects.js';

/** An organisation of the Research Organization Registry, in either of its schemas. */
export interface RorRecord {
  id: string;
  /** The one to show comes first. */
  names: string[];
  domains: string[];
  websites: string[];
  parents: string[];
  isWithdrawn: boolean;
}

const field = (value: unknown, name: string): unknown =>
  value && typeof value === 'object' ? Reflect.get(value, name) : undefined;
const items = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const texts = (values: unknown[]): string[] => values.filter((value) => typeof value === 'string');
const isOfType = (value: unknown, type: string): boolean => texts([field(value, 'type')])[0]?.toLowerCase() === type;

function fromJson(record: unknown): RorRecord | null {
  const id = normalRor(texts([field(record, 'id')])[0] ?? '');
  const list = (name: string): unknown[] => items(field(record, name));
  const shown = list('names').filter((name) => items(field(name, 'types')).includes('ror_display'));
  if (!id) return null;
  return {
    id,
    names: texts([
      ...[...shown, ...list('names')].map((name) => field(name, 'value')),
      ...[field(record, 'name'), ...list('labels').map((label) => field(label, 'label'))],
      ...[...list('aliases'), ...list('acronyms')],
    ]),
    domains: texts(list('domains')),
    websites: texts(list('links').map((link) => (isOfType(link, 'website') ? field(link, 'value') : link))),
    parents: texts(list('relationships').map((link) => isOfType(link, 'parent') && field(link, 'id'))),
    isWithdrawn: field(record, 'status') === 'withdrawn',
  };
}

const NAME_COLUMNS = [
  ...['name', 'labels', 'aliases', 'acronyms'],
  ...['ror_display', 'label', 'alias', 'acronym'].map((type) => `names.types.${type}`),
];
const LANGUAGE = /^(?:[a-z]{2}|no_lang_code):\s/;

function fromCsv(row: Partial<Record<string, string>>): RorRecord | null {
  const id = normalRor(row.id ?? '');
  const list = (...columns: string[]): string[] =>
    columns.flatMap((column) => row[column]?.split(';') ?? []).flatMap((value) => value.trim() || []);
  if (!id) return null;
  return {
    id,
    names: list(...NAME_COLUMNS).map((name) => name.replace(LANGUAGE, '')),
    domains: list('domains'),
    websites: list('links', 'links.type.website'),
    parents: list('relationships').flatMap((group) => (/^parent:/i.test(group) && group.match(/https:[^\s,]+/g)) || []),
    isWithdrawn: row.status === 'withdrawn',
  };
}

export type RorFormat = 'json' | 'csv';

/** Which file of a dump begins like this; null for any other text. */
export function rorFormatOf(head: string): RorFormat | null {
  if (/^\s*(?:\[\s*[{\]]|\{)/.test(head)) return 'json';
  return /^"?id"?,(?!\s).*(?:names\.types\.ror_display|\baliases\b.*\brelationships\b)/.test(head) ? 'csv' : null;
}

const COLUMNS = ['id', ...NAME_COLUMNS, 'domains', 'links', 'links.type.website', 'relationships', 'status'];

/** Rows of a dump that a spreadsheet has saved again; null for any other table. Read as rules, they would give everyone's domains. */
export function rorExcerpt(bytes: Buffer, fileName: string): RorRecord[] | null {
  const table = readTable(bytes, Object.fromEntries(COLUMNS.map((column) => [column, []])));
  const has = (wanted: string): boolean => table?.headings.some(({ column }) => column === wanted) ?? false;
  if (!table || !(has('names.types.ror_display') || (has('aliases') && has('relationships')))) return null;
  const mistakes = table.rows.flatMap(({ line, damage }) => (damage ? `${fileName}, line ${line}: it ${damage}` : []));
  if (mistakes.length > 0) throw new SetupError(mistakes);
  return table.rows.flatMap(({ values }) => fromCsv(values) ?? []);
}

export async function* rorRecords(chunks: AsyncIterable<Buffer>, format: RorFormat): AsyncGenerator<RorRecord> {
  if (format === 'json') {
    for await (const value of jsonObjects(chunks)) yield* [fromJson(value) ?? []].flat();
    return;
  }
  const parser = parse({
    columns: true,
    bom: true,
    trim: true,
    skip_empty_lines: true,
    record_delimiter: ['\r\n', '\n', '\r'],
    max_record_size: 1 << 22,
  });
  // A fault on either side ends the loop below with its error.
  const rows = pipeline(Readable.from(chunks), parser, () => undefined);
  for await (const row of rows as AsyncIterable<Record<string, string>>) yield* [fromCsv(row) ?? []].flat();
}
