import { createHash } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { type EntityManager, FileStore, rows } from '@peer/store';
import { JOURNAL_COUNT } from './depot.js';

/** Columns whose SQL differs from the template's. `n` numbers the copy. */
type Changes = Record<string, string>;
type Tables = Record<string, { where: string; changes: Changes }>;

/** Copies get ids from here on, beyond all that the depot gives out during a benchmark. */
const FIRST_ID = 100_000_000;
const COPY = `${FIRST_ID} + n`;
const DOI = "'10.5555/seeded.' || n";
const OWN_HASH = "encode(sha256(('seeded' || n)::bytea), 'hex')";
/** 530,000 copies take ten years, and end yesterday. */
const RECEIVED = "(now() - interval '1 day' - (530000 - n) * interval '10 minutes')";
const perCopy = (column: string, rowCount: number): string => `${FIRST_ID} + n * ${rowCount} + ${column} - 1`;

/** The word of a rank in a made-up language. */
export function wordOf(rank: string): string {
  return `translate(left(md5((${rank})::text), 8), '0123456789', 'hilmnorstu')`;
}

/** As in real titles, a few of the 50,000 words are in many, and most are rare. */
const drawnWord = (place: number): string =>
  wordOf(`floor(power(50000, (hashint4(n * 10 + ${place}) & 65535) / 65536.0))`);
const TITLE = `concat_ws(' ', 'The', ${[0, 1, 2, 3, 4, 5, 6, 7].map(drawnWord).join()})`;

const INTAKE: Tables = {
  submissions: {
    where: 'id = 1',
    changes: {
      id: COPY,
      file_name: "n || '.zip'",
      checksum_key: "'/' || n",
      sha256: OWN_HASH,
      received_at: RECEIVED,
      tracking_id: 'gen_random_uuid()',
    },
  },
  checksums: { where: 'id = 1', changes: { id: COPY, checksum_key: "'/' || n" } },
  folder_entries: { where: 'submission_id = 1', changes: { name: "n || '.zip'", submission_id: COPY } },
};

function articleTables(changes: Changes): Tables {
  const record = `jsonb_set(record, '{authors,0,surname}', to_jsonb(${drawnWord(8)}))
    || jsonb_build_object('doi', ${DOI}, 'publisherArticleId', n::text, 'title', ARRAY[${TITLE}])`;
  return {
    ...INTAKE,
    articles: {
      where: 'id = 1',
      changes: {
        ...{ id: COPY, doi: DOI, doi_key: DOI, record, title: TITLE, file_name: "n || '.zip'" },
        journal_id: `1 + n % ${JOURNAL_COUNT}`,
        country: "('{DE,GB,FR,IT,DE,GB,ES,NL,SE,PL,CH}'::text[])[1 + n % 11]",
        publication_date: `to_char(${RECEIVED}, 'YYYY-MM-DD')`,
        distribution_date: RECEIVED,
        ...{ last_received_at: RECEIVED, created_at: RECEIVED, changed_at: RECEIVED },
        ...changes,
      },
    },
    passes: {
      where: 'id = 1',
      changes: { id: COPY, submission_id: COPY, article_id: COPY, doi_key: DOI, article_key: 'n::text', record },
    },
  };
}

async function copy(manager: EntityManager, tables: Tables, first: number, count: number): Promise<void> {
  for (const [table, { where, changes }] of Object.entries(tables)) {
    const columns = await rows<{ name: string }>(
      manager,
      "SELECT column_name AS name FROM information_schema.columns WHERE table_schema = 'public' AND table_name = $1",
      [table],
    );
    await manager.query(
      `INSERT INTO ${table} (${columns.map(({ name }) => name).join()})
       SELECT ${columns.map(({ name }) => changes[name] ?? name).join()}
       FROM generate_series($1::integer, $2) n, (SELECT * FROM ${table} WHERE ${where}) template ORDER BY n`,
      [first, first + count - 1],
    );
  }
}

/** Copies of the depot's first article, which was delivered before any other came, with its receipts and history. */
export function seedDelivered(manager: EntityManager, first: number, count: number): Promise<void> {
  const link = (column: string, value: string): Changes => ({ [column]: `CASE WHEN ${column} > 0 THEN ${value} END` });
  const tables: Tables = {
    ...articleTables({}),
    deliveries: {
      where: 'article_id = 1',
      changes: {
        id: perCopy('id', 6),
        article_id: COPY,
        attempt_id: perCopy('attempt_id', 6),
        arrived_at: RECEIVED,
        due_at: 'NULL',
      },
    },
    attempts: { where: 'delivery_id <= 6', changes: { id: perCopy('id', 6), delivery_id: perCopy('delivery_id', 6) } },
    events: {
      where: 'article_id = 1 OR submission_id = 1',
      changes: {
        id: perCopy('id', 100),
        ...link('submission_id', COPY),
        ...link('article_id', COPY),
        ...link('delivery_id', perCopy('delivery_id', 6)),
      },
    },
  };
  return copy(manager, tables, first, count);
}

/** The tiny file that each copy's submission names by its hash. */
export async function seedReceivedFiles(dataDirectory: string, count: number): Promise<void> {
  const files = await FileStore.open(dataDirectory);
  for (let n = 0; n < count; n += 1) {
    const content = `seeded${n}`;
    await writeFile(files.pathOf(createHash('sha256').update(content).digest('hex')), content);
  }
}

/** Copies that are under embargo until `due`, an SQL expression. */
export function seedEmbargoed(manager: EntityManager, first: number, count: number, due: string): Promise<void> {
  const changes = {
    state: "'embargoed'",
    reason: "'under-embargo'",
    released_at: 'NULL',
    due_at: due,
    distribution_date: due,
  };
  return copy(manager, articleTables(changes), first, count);
}

/** Released copies, with nothing in other tables: not even what triggers would add. Call it within a transaction. */
export async function seedReleased(manager: EntityManager, count: number): Promise<void> {
  await manager.query('SET LOCAL session_replication_role = replica');
  const { articles } = articleTables({});
  await copy(manager, { articles } as Tables, 0, count);
}
