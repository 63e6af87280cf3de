import { type EntityManager, rows } from '@peer/store';
import { maskedInText } from '@peer/weblog';
import { packageNameOf, spellingsOf } from './names.js';
import { documentKey, targetOfUrl } from './targets.js';
import { nameKey } from './tie.js';

interface Known {
  id: number;
  doi: string | null;
  publisherId: string;
  publisherArticleId: string | null;
  /** Another article has taken its place, and its name. */
  isReplaced: boolean;
  /** It may have left under a name that it would not get today. */
  sentAs: string[];
  receipts: [repositoryId: string, pdfUrl: string][];
}

const KNOWN = `
  SELECT a.id, a.doi, publisher_id AS "publisherId", publisher_article_id AS "publisherArticleId",
    state = 'withdrawn' AND reason IS DISTINCT FROM 'withdrawn-by-operator' AS "isReplaced",
    ARRAY(SELECT DISTINCT package_name FROM deliveries d JOIN attempts t ON t.id = d.attempt_id
      WHERE d.article_id = a.id AND package_name IS NOT NULL) AS "sentAs",
    to_json(ARRAY(SELECT json_build_array(repository_id, pdf_url) FROM deliveries JOIN usage_repositories USING (repository_id)
      WHERE article_id = a.id AND pdf_url IS NOT NULL)) AS receipts
  FROM articles a WHERE a.id = ANY ($1)`;

function keysOf({ doi, publisherId, publisherArticleId, isReplaced, sentAs, receipts }: Known): string[] {
  const packageNames = new Set(isReplaced ? [] : [packageNameOf(doi, publisherId, publisherArticleId), ...sentAs]);
  const targets = receipts.map(([repositoryId, url]) => [repositoryId, targetOfUrl(maskedInText(url))] as const);
  return [
    ...new Set([
      ...[...packageNames].flatMap(spellingsOf).map(nameKey),
      ...targets.filter(([, target]) => target.length > 1).map((place) => documentKey(...place)),
    ]),
  ];
}

/** Notes by what these articles can be asked for. Resolves to those keys, and to the ones that they had before. */
export async function renewArticleKeys(manager: EntityManager, ids: number[]): Promise<string[]> {
  const pairs = (await rows<Known>(manager, KNOWN, [ids])).flatMap((known) =>
    keysOf(known).map((key) => ({ key, id: known.id })),
  );
  const forget = 'DELETE FROM usage_article_keys WHERE article_id = ANY ($1) RETURNING key';
  const earlier = await rows<{ key: string }>(manager, forget, [ids]);
  await rows(manager, 'INSERT INTO usage_article_keys SELECT * FROM unnest($1::uuid[], $2::int[])', [
    pairs.map(({ key }) => key),
    pairs.map(({ id }) => id),
  ]);
  return [...earlier, ...pairs].map(({ key }) => key);
}
