import type { DeliveryState } from '@peer/domain';
import { type EntityManager, rows } from '@peer/store';
import { sameOrigin, webUrl } from '@peer/sword';
import type { Paper } from './paper.js';

interface PaperUrl {
  format: 'PDF' | 'repository-summary-page';
  url: string;
}

/** One PDF of an article. An operator may replace it, and repositories that are served later then get the new one. */
export interface Version {
  number: number;
  status: 'submitted' | 'public' | 'withdrawn';
  at: Date;
  urls: PaperUrl[];
}

/** A deposit that a repository has accepted, with a link in its receipt. */
export interface Copy {
  /** Null for a deposit that an earlier release of the depot made. */
  pdfSha256: string | null;
  acceptedAt: Date;
  /** Of its delivery. Null where the repository threw this deposit out, and was sent another. */
  state: DeliveryState | null;
  pdfUrl: string | null;
  landingUrl: string | null;
  /** The repository's own address, while the depot still looks whether links on that origin are live. */
  checkedUrl: string | null;
}

const COPIES = `SELECT pdf_sha256 AS "pdfSha256", pdf_url AS "pdfUrl", landing_url AS "landingUrl",
    CASE WHEN outcome = 'accepted' THEN finished_at ELSE greatest(arrived_at, started_at) END AS "acceptedAt",
    CASE WHEN a.id IS NOT DISTINCT FROM d.attempt_id THEN state END AS state,
    (SELECT url FROM repositories WHERE id = d.repository_id AND protocol LIKE 'sword%' AND d.check_at IS NOT NULL) AS "checkedUrl"
  FROM deliveries d
  LEFT JOIN attempts a ON delivery_id = d.id AND kind = 'deposit' AND (outcome = 'accepted' OR a.id = d.attempt_id)
  WHERE article_id = $1 AND arrived_at IS NOT NULL AND coalesce(pdf_url, landing_url) IS NOT NULL
    AND (outcome = 'accepted' OR state IN ('accepted', 'live', 'rejected') AND outcome IS DISTINCT FROM 'rejected')
  ORDER BY "acceptedAt", d.id`;

function isChecked({ checkedUrl, pdfUrl, landingUrl }: Copy): boolean {
  return [pdfUrl, landingUrl].some((link) => link && checkedUrl && sameOrigin(link, checkedUrl));
}

/** Copies that have been seen to be public come first. A receipt is taken at its word only where it cannot be checked. */
function urlsOf(copies: Copy[]): PaperUrl[] {
  const held = [
    ...copies.filter(({ state }) => state === 'live'),
    ...copies.filter((copy) => copy.state === 'accepted' && !isChecked(copy)),
  ];
  const listed = (format: PaperUrl['format'], link: 'pdfUrl' | 'landingUrl'): PaperUrl[] =>
    [...new Set(held.flatMap((copy) => webUrl(copy[link] ?? undefined) ?? []))].map((url) => ({ format, url }));
  return [...listed('PDF', 'pdfUrl'), ...listed('repository-summary-page', 'landingUrl')];
}

/** `copies` are in the order of their acceptance, so that a version keeps its number. There is always a first. */
export function versionsOf(paper: Paper, copies: Copy[]): Version[] {
  const pdfOf = (copy: Copy): string | null => copy.pdfSha256 ?? (paper.uncorrected ?? paper).fullTextSha256;
  const groups = [...new Set(copies.map(pdfOf))].map((pdf) => copies.filter((copy) => pdfOf(copy) === pdf));
  return (groups.length > 0 ? groups : [[]]).map((group: Copy[], index) => {
    const version = { number: index + 1, at: (index > 0 && group[0]?.acceptedAt) || paper.createdAt };
    if (paper.state === 'withdrawn') return { ...version, status: 'withdrawn', urls: [] };
    const urls = urlsOf(group);
    // RIOJA allows `public` only with a URL.
    return { ...version, status: urls.length > 0 ? 'public' : 'submitted', urls };
  });
}

export async function readVersions(manager: EntityManager, paper: Paper): Promise<Version[]> {
  return versionsOf(paper, await rows<Copy>(manager, COPIES, [paper.id]));
}
