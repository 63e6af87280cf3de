import { isRemoved, RETENTION_LOCK } from '@peer/store';
import type { QueryRunner } from 'typeorm';
import type { Flaw } from './hashed-files.js';

/** What a stored file is to the depot. */
export interface Use {
  /** `received` is a file as its publisher sent it; `unpacked` one that was taken out of an archive. */
  origin: 'received' | 'unpacked';
  what: string;
}

export interface Reference {
  sha256: string;
  uses: Use[];
}

export interface FileFault {
  path: string;
  flaw: Flaw;
  uses: Use[];
}

const SUBMISSION = "format('submission %s (%s from %s)', s.id, s.file_name, s.publisher_id)";

/** Every place where a row names a stored file. A backup holds only the files that this finds. */
const REFERENCES = `
  SELECT sha256, 'received' AS origin, ${SUBMISSION} AS what FROM submissions s
  UNION SELECT sha256, 'received', format('the checksum file %s from %s', file_name, publisher_id) FROM checksums
  UNION SELECT sha256, 'received', format('%s in the folder of %s', name, publisher_id) FROM folder_entries e
    WHERE sha256 IS NOT NULL AND submission_id IS NULL AND NOT EXISTS (SELECT FROM checksums WHERE sha256 = e.sha256)
  UNION SELECT entry #>> '{}', 'unpacked', 'a metadata file of ' || ${SUBMISSION}
    FROM submissions s, jsonb_path_query(contents, 'strict $.**.sha256') entry WHERE contents IS NOT NULL
  UNION SELECT metadata_sha256, 'unpacked', 'a metadata file of ' || ${SUBMISSION}
    FROM passes JOIN submissions s ON s.id = submission_id WHERE metadata_sha256 <> s.sha256
  UNION SELECT full_text_sha256, 'unpacked', 'a PDF of ' || ${SUBMISSION}
    FROM passes JOIN submissions s ON s.id = submission_id WHERE full_text_sha256 IS NOT NULL
  UNION SELECT sha256, 'received', format('a PDF that an operator gave for article %s', article_id) FROM replacement_pdfs
  UNION SELECT sha256, 'received', format('the PDF of author deposit %s', id) FROM author_deposits WHERE sha256 IS NOT NULL
  UNION SELECT full_text_sha256, 'unpacked', format('the full text of article %s (%s, %s)', id, coalesce(doi, file_name), state)
    FROM articles WHERE full_text_sha256 IS NOT NULL`;

/** Bytes that have come again, and are not yet in a row that takes back their removal. */
const IN_TRANSIT = `SELECT sha256 FROM folder_entries WHERE due_at IS NOT NULL
  UNION ALL SELECT jsonb_path_query(contents, 'strict $.**.sha256') #>> '{}' FROM submissions WHERE state = 'received'`;

/** Until the session ends, no file is chosen for removal. To be called before the list is made. */
export async function holdOffRetention(runner: QueryRunner): Promise<void> {
  await runner.query(`SELECT pg_advisory_lock_shared(${RETENTION_LOCK})`);
}

const ROWS_AT_ONCE = 2000;

/**
 * Fixes the list as the transaction sees it. It outlives the transaction, so that no snapshot holds up the vacuum
 * during the hours that the files may take. That is safe because a stored file never changes, and `holdOffRetention` keeps it there.
 */
export async function listReferences(runner: QueryRunner): Promise<void> {
  await runner.query(`DECLARE file_references NO SCROLL CURSOR WITH HOLD FOR
    SELECT * FROM (${REFERENCES}) every WHERE NOT ${isRemoved('every.sha256')} OR sha256 IN (${IN_TRANSIT})
    ORDER BY sha256 COLLATE "C", what DESC`);
}

/** The list, in the order of the hashes. */
export async function* readReferences(runner: QueryRunner): AsyncGenerator<Reference> {
  let reference: Reference | undefined;
  for (let fetched = ROWS_AT_ONCE; fetched === ROWS_AT_ONCE;) {
    const rows = await runner.manager.query<(Use & { sha256: string })[]>(`FETCH ${ROWS_AT_ONCE} FROM file_references`);
    fetched = rows.length;
    for (const { sha256, ...use } of rows) {
      if (reference && reference.sha256 !== sha256) yield reference;
      if (reference?.sha256 !== sha256) reference = { sha256, uses: [] };
      reference.uses.push(use);
    }
  }
  await runner.query('CLOSE file_references');
  if (reference) yield reference;
}
