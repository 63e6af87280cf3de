import { nameKey, normalIssn, type Journal, type Pathway } from '@peer/domain';
import { languageCode, quoted, readMonths, readTable, type TableRow } from '@peer/text';

type Optional = 'issns' | 'subject' | 'language';

/** Without its column, a key is left out, and the journal keeps what it has. An empty cell clears it. */
type JournalRow = Omit<Journal, 'id' | Optional> & Partial<Pick<Journal, Optional>> & { line: number };

export interface JournalTable {
  /** The sound rows only. */
  journals: JournalRow[];
  /** Sentences that name the file, the line and the remedy. */
  problems: string[];
}

const COLUMNS = {
  publisher: ['publisher name', 'publisher id'],
  title: ['journal', 'journal title', 'journal name', 'name'],
  issn: ['issns', 'eissn', 'pissn', 'print issn', 'online issn', 'electronic issn', 'issn print', 'issn online'],
  pathway: ['deposit pathway', 'route', 'deposit route'],
  embargo_months: [
    'embargo',
    'embargo in months',
    'embargo period',
    'embargo period months',
    'embargo period in months',
  ],
  subject: ['subjects', 'discipline', 'classification', 'broad classification', 'subject area'],
  language: ['lang', 'languages'],
};
type Column = keyof typeof COLUMNS;
const REQUIRED: Column[] = ['publisher', 'title', 'pathway', 'embargo_months'];

const ISSN = /(?<![\d-])\d{4}[\p{Pd} ]?\d{3}[\dx](?![\dx])/giu;

function pathwayIn(cell: string): Pathway | null {
  return (
    (/^(publisher|author)s?(?: (?:deposit|pathway|submission))*$/.exec(nameKey(cell))?.[1] as Pathway | undefined) ??
    null
  );
}

/** The journal, or what is wrong with its row. */
function readRow({ line, values }: TableRow<Column>, has: (column: Column) => boolean): JournalRow | string[] {
  const { title, publisher, issn = '', embargo_months: embargo, subject = null } = values;
  const pathway = pathwayIn(values.pathway ?? '');
  const embargoMonths = embargo ? readMonths(embargo) : null;
  // Of "German / English", the first is the default.
  const language = values.language ? languageCode(values.language.split(/[/;,]/)[0] ?? '') : null;
  const faults = [
    !title && 'the title is empty. Fill it in.',
    !publisher && "the publisher is empty. Give the publisher's id or name.",
    /\d/.test(issn.replace(ISSN, '')) &&
      `${quoted(issn)} is not an ISSN. Write it like 1234-5679, and several with spaces between.`,
    !pathway && `the pathway is ${quoted(values.pathway ?? '')}. Write publisher or author.`,
    embargo &&
      embargoMonths === null &&
      `the embargo ${quoted(embargo)} is not a whole number of months. Write it like 6.`,
    values.language &&
      !language &&
      `the language ${quoted(values.language)} is unknown. Write its ISO 639-3 code, like eng.`,
  ].filter((fault) => typeof fault === 'string');
  if (!title || !publisher || !pathway || faults.length > 0) return faults;
  const issns = [...new Set(issn.match(ISSN)?.flatMap((text) => normalIssn(text) ?? []))];
  const optional = {
    ...(has('issn') && { issns }),
    ...(has('subject') && { subject }),
    ...(has('language') && { language }),
  };
  return { line, title: title.replace(/\s+/g, ' '), publisher, pathway, embargoMonths, ...optional };
}

/** Reads a table shaped like examples/peer-journals.csv, however a spreadsheet saved it. */
export function readJournalTable(bytes: Uint8Array, fileName: string): JournalTable {
  const table = readTable(bytes, COLUMNS);
  const has = (wanted: Column): boolean => table?.headings.some(({ column }) => column === wanted) ?? false;
  const missing = REQUIRED.filter((wanted) => !has(wanted));
  if (!table || missing.length > 0) {
    const place = `${fileName}, line ${table?.headerLine ?? 1}`;
    return {
      journals: [],
      problems: [
        `${place}: no column is named ${missing.join(' or ')}. Use the headings ${Object.keys(COLUMNS).join(',')}.`,
      ],
    };
  }
  const read: JournalTable = { journals: [], problems: [] };
  for (const row of table.rows) {
    const place = `${fileName}, line ${row.line}`;
    const journal = row.damage ? null : readRow(row, has);
    if (!journal) read.problems.push(`${place} ${row.damage}`);
    else if (Array.isArray(journal)) read.problems.push(...journal.map((fault) => `${place}: ${fault}`));
    else read.journals.push(journal);
  }
  return read;
}
