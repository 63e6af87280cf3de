import { DEFAULT_LIMITS, describeLimit, type Supplements, supplementsWithin } from '@peer/domain';
import type { PackageContents } from '@peer/packaging';
import { takeSupplements } from '@peer/reading';
import { type EntityManager, lockNames, note, rows, type Store, whyRemoved } from '@peer/store';

const LEFT_OUT = 'supplement-left-out';
const NAMES_SHOWN = 20;
/** The archive was within the limits when it came. One that is lowered since must not stop its articles. */
const ONCE_ADMITTED = { ...DEFAULT_LIMITS, archiveEntries: Infinity, pdfBytes: Infinity };

type Packed = Supplements & { sha256: string; fileName: string; publisherId: string };

/** Those that came in one archive with the article's PDF. So a PDF that an operator has put in its place has none. */
export async function supplementsBeside(
  manager: EntityManager,
  articleId: number,
  fullTextSha256: string | null,
): Promise<Packed | null> {
  const [pass] = await rows<Omit<Packed, keyof Supplements> & { supplements: Supplements | null }>(
    manager,
    `SELECT supplements, sha256, file_name AS "fileName", passes.publisher_id AS "publisherId"
     FROM passes JOIN submissions ON submissions.id = submission_id
     WHERE article_id = $1 AND full_text_sha256 = $2 AND state <> 'rejected' ORDER BY submission_id, position LIMIT 1`,
    [articleId, fullTextSha256],
  );
  return pass?.supplements ? { ...pass, ...pass.supplements } : null;
}

/** Once, however often the package is built. */
function noteLeftOut(store: Store, articleId: number, publisherId: string, message: string): Promise<void> {
  return store.transaction(async (manager) => {
    await lockNames(manager, `supplements ${articleId}`);
    const sql = 'SELECT FROM events WHERE article_id = $1 AND reason = $2 AND message = $3';
    if ((await rows(manager, sql, [articleId, LEFT_OUT, message])).length > 0) return;
    await note(manager, { subject: 'article', articleId, publisherId, reason: LEFT_OUT, message });
  });
}

/** The supplementary files for a package. One that is too large or damaged never keeps the article back. */
export async function supplementsToPack(
  store: Store,
  articleId: number,
  fullTextSha256: string,
  supplementBytes: number,
): Promise<PackageContents['supplements']> {
  const packed = await supplementsBeside(store.manager, articleId, fullTextSha256);
  if (!packed) return [];
  const { archive, sha256, fileName, publisherId } = packed;
  const why = await whyRemoved(store.manager, sha256, fileName);
  if (why)
    return noteLeftOut(store, articleId, publisherId, `Packages go without supplementary files. ${why}`).then(() => []);
  const fitting = supplementsWithin(packed.files, supplementBytes);
  const source = { path: store.files.pathOf(sha256), fileName, limits: ONCE_ADMITTED };
  const { files, damaged } = await takeSupplements(source, { archive, files: [...fitting] }).catch(
    (error: NodeJS.ErrnoException) => {
      // Retention may have removed the archive, and the same PDF been given again since.
      if (error.code !== 'ENOENT') throw error;
      return { files: [], damaged: [{ message: `${fileName} is no longer stored.` }] };
    },
  );
  const omissions = damaged.map(({ message }) => `Packages go without a supplementary file. ${message}`);
  const large = packed.files.filter((file) => !fitting.has(file)).map(({ name }) => name);
  if (large.length > 0) {
    const more = large.length > NAMES_SHOWN ? ` and ${large.length - NAMES_SHOWN} more` : '';
    const limit = describeLimit({ ...DEFAULT_LIMITS, supplementBytes }, 'supplementBytes');
    omissions.push(
      `Packages go without ${large.slice(0, NAMES_SHOWN).join(', ')}${more}: the supplementary files in ${fileName} are past the limit of ${limit}. Raise it for the packages that have not left.`,
    );
  }
  for (const message of omissions) await noteLeftOut(store, articleId, publisherId, message);
  return files;
}
