import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { checkedPdf } from '@peer/archive';
import { describeLimit, type Limits, Refusal } from '@peer/domain';
import { type Answered, bodyText, SwordClient } from '@peer/sword';
import { Setback } from '../setback.js';
import { citedPdf } from './cited-pdf.js';

const KINDS = {
  pdf: { name: 'The PDF', accept: 'application/pdf' },
  page: { name: "The paper's page", accept: 'text/html' },
};

export interface PdfSource {
  /** Copies of one file, the best first. */
  urls: [string, ...string[]];
  /** What those addresses give: the PDF, or a landing page that names it. */
  kind: keyof typeof KINDS;
  /** No other is asked, whatever a repository or a redirect says. */
  origins: string[];
  limits: Limits;
  /** For all requests together. */
  seconds: number;
}

const TIMER_SLACK_MS = 5;
const MAX_COPIES = 20;
const MAX_REDIRECTS = 5;

export const UNNAMED_ADVICE =
  "The paper stays published, but is not preserved until the repository's manager puts that meta tag on the version's page, or gives the PDF's address in getMetadata. If neither can be done, withdraw the paper or leave it unpreserved.";

const unfetched = (url: string, cause: string): Setback =>
  new Setback('pdf-unfetched', `${url} cannot be fetched: ${cause}. If that lasts, ask the repository's manager.`);

async function lastAnswer(
  client: SwordClient,
  first: string,
  { kind, origins, limits }: PdfSource,
  deadline: number,
): Promise<Answered> {
  for (let [url, hops] = [first, 0]; hops <= MAX_REDIRECTS; hops++) {
    const { origin } = new URL(url);
    if (!origins.includes(origin))
      throw new Setback(
        'pdf-origin-unlisted',
        `${hops > 0 ? `${first} redirects to` : `${KINDS[kind].name} is at`} ${origin}, which the set-up does not name. If you trust it, add it to this repository's fileOrigins in rioja.repositories.`,
      );
    const timeoutSeconds = (deadline - performance.now()) / 1000;
    const reply = await client.get({ url, username: null, password: null, timeoutSeconds }, url, {
      headers: { Accept: KINDS[kind].accept },
      maxBodyBytes: limits.pdfBytes + 1,
      maxRedirects: 0,
    });
    if (!reply.answered) throw unfetched(url, reply.detail);
    if (reply.status === 200) return reply;
    if (reply.status < 300 || reply.status >= 400 || !reply.location)
      throw unfetched(url, `it answers ${reply.status}`);
    url = reply.location;
  }
  throw unfetched(first, `it redirects more than ${MAX_REDIRECTS} times`);
}

function pdfNamedBy({ url, headers, body }: Answered): string {
  const named = citedPdf(bodyText(body, headers['content-type']), url);
  if (named) return named;
  throw new Setback(
    'pdf-unnamed',
    `The repository gives no address for the PDF, and ${url} has no citation_pdf_url. ${UNNAMED_ADVICE}`,
  );
}

async function checked({ url, headers, body }: Answered, limits: Limits): Promise<Buffer> {
  if (body.length > limits.pdfBytes)
    throw new Setback('too-large', `${url} is larger than ${describeLimit(limits, 'pdfBytes')}. Raise that limit.`);
  if (!headers['content-encoding'] && body.length < Number(headers['content-length']))
    throw unfetched(url, `only ${body.length} of its ${headers['content-length']} bytes came`);
  const entry = { index: 0, name: url, size: body.length, chunks: () => Readable.from([body]) };
  try {
    await finished(Readable.from(checkedPdf(entry, { path: '', fileName: url, limits })).resume());
    return body;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // The refusal's own words are for a publisher.
    throw new Setback(error.reason, `What ${url} gives is not a whole PDF. Ask the repository's manager.`);
  }
}

/** The first copy that is a whole PDF, judged by its content and not by its stated type. */
export async function fetchPdf(source: PdfSource, stop: AbortSignal): Promise<Buffer> {
  const deadline = performance.now() + source.seconds * 1000;
  const client = new SwordClient();
  const close = (): void => client.close();
  const get = async (url: string, kind: PdfSource['kind']): Promise<Answered> => {
    const answer = await lastAnswer(client, url, { ...source, kind }, deadline);
    // What came before a cut may look whole: a PDF that was added to has several end marks.
    if (stop.aborted || performance.now() >= deadline - TIMER_SLACK_MS) throw unfetched(url, 'time ran out');
    return answer;
  };
  const setbacks: Setback[] = [];
  stop.addEventListener('abort', close);
  try {
    for (const url of source.urls.slice(0, MAX_COPIES)) {
      stop.throwIfAborted();
      try {
        const pdfUrl = source.kind === 'page' ? pdfNamedBy(await get(url, 'page')) : url;
        return await checked(await get(pdfUrl, 'pdf'), source.limits);
      } catch (error) {
        if (!(error instanceof Setback)) throw error;
        setbacks.push(error);
      }
    }
  } finally {
    stop.removeEventListener('abort', close);
  }
  // Where a listed host has failed, that is the news. A page without a PDF is not, while another copy may have one.
  const [first] = setbacks as [Setback];
  const hopeful = setbacks.filter(({ reason }) => reason !== 'pdf-unnamed');
  throw hopeful.find(({ reason }) => reason !== 'pdf-origin-unlisted') ?? hopeful[0] ?? first;
}
