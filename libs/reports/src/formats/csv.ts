import { stringify } from 'csv-stringify/sync';
import type { Format } from './format.js';

function linesOf(records: unknown[][]): Buffer {
  const list = (value: object): string =>
    Array.isArray(value) && value.every((item) => typeof item === 'string') ? value.join(' ') : JSON.stringify(value);
  return Buffer.from(
    stringify(records, {
      // A title that begins with = must not become a spreadsheet's formula.
      escape_formulas: true,
      // A spreadsheet may also part cells at a semicolon or a tab, and so find a formula within a text.
      quoted_match: /[\r\t;]/,
      cast: { date: (moment) => moment.toISOString(), boolean: String, object: list },
    }),
  );
}

export const CSV: Format = {
  mediaType: 'text/csv',
  brokenEnd: '"THIS EXPORT IS CUT SHORT\n',
  async *encode(columns, batches) {
    yield linesOf([columns.map(({ name }) => name)]);
    for await (const rows of batches) yield linesOf(rows.map((row) => Object.values(row)));
  },
};
