import { Readable } from 'node:stream';
import { buildPackage } from '@peer/packaging';
import { doubtIfRestoredSince } from '@peer/pipeline';
import { overlayPublisherId } from '@peer/store';
import { asCertified } from '../certified.js';
import { isReadable, landingUrls, pdfUrl, pdfUrls } from '../paper-metadata.js';
import { type Paper, papers } from '../papers.js';
import { lockedPaper } from '../progress.js';
import { repositoryOf } from '../repositories.js';
import { Setback } from '../setback.js';
import type { Errand } from './errand.js';
import { fetchPdf, type PdfSource, UNNAMED_ADVICE } from './fetch-pdf.js';
import { refresh } from './follow.js';

const FETCH_SECONDS = 180;

const isOwed = (paper?: Paper): paper is Paper => paper?.state === 'accepted' && paper.submissionId === null;

/** Undoes a submission whose paper was withdrawn, or handed in by another process, while its PDF was fetched. */
class Overtaken extends Error {}

function addressesOfPdf(
  { metadata, version, paperId }: Paper,
  repositoryName: string,
): Pick<PdfSource, 'urls' | 'kind'> {
  // Never the latest paper's address: that may be another version by now.
  const certified = metadata?.versions.find((one) => one.number === version && isReadable(one));
  const named = `version ${version} of ${paperId}`;
  if (!certified)
    throw new Setback('pdf-unfetched', `${repositoryName} no longer gives ${named} as public. Ask its manager.`);
  const kind = pdfUrl(certified.urls) ? 'pdf' : 'page';
  const [first, ...others] = (kind === 'pdf' ? pdfUrls : landingUrls)(certified.urls);
  if (first) return { kind, urls: [first, ...others] };
  throw new Setback(
    'pdf-unnamed',
    `${repositoryName} gives neither a PDF nor a page with a citation_pdf_url for ${named}. ${UNNAMED_ADVICE}`,
  );
}

/** Hands the certified PDF to the pipeline as a publisher's package, once. */
export async function preserve(errand: Errand): Promise<null> {
  const { journal, terms, store, files, stop } = errand;
  if (!isOwed(errand.paper)) return null;
  const repository = await repositoryOf(store.manager, errand.paper);
  const paper = await refresh(errand, repository);
  const certified = asCertified(paper, journal);
  if (!certified || !isOwed(paper)) return null;

  const listed = terms.rioja.repositories.find(({ url }) => url === repository.url)?.fileOrigins ?? [];
  const source = {
    ...addressesOfPdf(paper, repository.name),
    origins: [new URL(repository.url).origin, ...listed],
    limits: terms.policy.limits,
    seconds: FETCH_SECONDS,
  };
  const contents = {
    stem: `${journal.id}-${certified.number}`,
    record: certified.record,
    pdf: await fetchPdf(source, stop),
  };
  const { fileName, bytes, md5 } = buildPackage('peer-tei', contents);
  const sending = {
    publisherId: overlayPublisherId(journal),
    channel: 'rioja',
    fileName,
    md5,
    sender: paper.decidedBy as string,
  };
  try {
    await files.receive(sending, Readable.from([bytes]), async (manager, submissionId) => {
      const now = await lockedPaper(manager, paper.id);
      if (!isOwed(now)) throw new Overtaken();
      await papers.update(manager, now, { submissionId });
      await doubtIfRestoredSince(manager, submissionId, now.receivedAt);
    });
  } catch (error) {
    if (!(error instanceof Overtaken)) throw error;
  }
  return null;
}
