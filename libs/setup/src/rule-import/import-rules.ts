import { archiveEntries, kindOfBytes, type Source, SourceFile } from '@peer/archive';
import { normalRor } from '@peer/domain';
import { decodeText } from '@peer/text';
import { CsvError } from 'csv-parse';
import { wrongRule } from '../match-schema.js';
import { SetupError } from '../mistakes.js';
import { rorExcerpt, type RorFormat, rorFormatOf, rorRecords } from './ror-records.js';
import { type RorChoice, rulesFromRor } from './ror-rules.js';
import { type ImportedRules, readRuleTable } from './rule-table.js';

const TABLE_BYTES = 1024 * 1024;

function checked({ ids, children }: RorChoice, fileName: string): RorChoice {
  const mistakes = ids.flatMap((id) => (normalRor(id) ? [] : `ror: ${wrongRule('ror', id)}`));
  if (ids.length === 0) mistakes.push(`ror: it is missing. Say which organisation to take from ${fileName}.`);
  if (mistakes.length > 0) throw new SetupError(mistakes);
  return { ids: ids.flatMap((id) => normalRor(id) ?? []), children };
}

async function readDump(
  chunks: AsyncIterable<Buffer>,
  format: RorFormat,
  choice: RorChoice,
  fileName: string,
): Promise<ImportedRules> {
  try {
    return await rulesFromRor(rorRecords(chunks, format), checked(choice, fileName), fileName);
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof CsvError)) throw error;
    throw new SetupError([`${fileName} is no sound ROR data dump. Download it again. ${error.message}`]);
  }
}

/** A dump holds the same records up to four times. Schema 2 has domains, and JSON is the quicker to read. */
function rankOf(name: string): number {
  if (!/\.(json|csv)$/i.test(name)) return 0;
  return 1 + (/schema_v2/i.test(name) ? 2 : 0) + (/\.json$/i.test(name) ? 1 : 0);
}

async function readZippedDump(file: SourceFile, choice: RorChoice): Promise<ImportedRules> {
  const { fileName } = file.source;
  let best = 0;
  for await (const { name } of archiveEntries(file, 'zip')) best = Math.max(best, rankOf(name));
  for await (const entry of archiveEntries(file, 'zip')) {
    if (best > 0 && rankOf(entry.name) === best)
      return readDump(entry.chunks(), /\.json$/i.test(entry.name) ? 'json' : 'csv', choice, fileName);
  }
  throw new SetupError([`${fileName} holds no file of a ROR data dump. If it is a spreadsheet, save it as CSV.`]);
}

/** The rules that a CSV file of names gives, or a ROR data dump, packed or not. Nothing is saved. */
export function importRules(source: Source, choice: RorChoice): Promise<ImportedRules> {
  const { fileName } = source;
  return SourceFile.with(source, async (file) => {
    const kind = kindOfBytes(file.head);
    if (kind === 'zip') return readZippedDump(file, choice);
    if (kind !== 'csv' && file.size > 0)
      throw new SetupError([`${fileName} is neither a CSV file nor a ROR data dump. Save the names as CSV.`]);
    const format = rorFormatOf(decodeText(file.head));
    if (format) return readDump(file.chunks(0, file.size), format, choice, fileName);
    if (file.size > TABLE_BYTES)
      throw new SetupError([`${fileName} is larger than 1 MiB, and no ROR data dump. Import it in parts.`]);
    const bytes = await file.read(0, file.size);
    const excerpt = rorExcerpt(bytes, fileName);
    return excerpt ? rulesFromRor(excerpt, checked(choice, fileName), fileName) : readRuleTable(bytes, fileName);
  });
}
