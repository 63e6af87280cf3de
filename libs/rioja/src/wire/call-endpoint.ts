import { bodyText, SwordClient } from '@peer/sword';
import { type Outcome, readAnswer } from './read-answer.js';
import type { Side } from './result.js';

export interface Endpoint {
  side: Side;
  /** From the set-up, never from a caller or from another answer. */
  url: string;
  timeoutSeconds?: number;
}

const TIMEOUT_SECONDS = 15;
const MAX_ANSWER_MIB = 4;
const client = new SwordClient();

/** One call by GET, which follows no redirect and never throws. Parameters that the URL already has are kept. */
export async function callEndpoint(
  { side, url, timeoutSeconds = TIMEOUT_SECONDS }: Endpoint,
  apiName: string,
  parameters: Record<string, string> = {},
): Promise<Outcome> {
  const target = new URL(url);
  for (const [name, value] of Object.entries({ apiName, ...parameters })) target.searchParams.set(name, value);
  const maxBodyBytes = MAX_ANSWER_MIB * 1024 ** 2;
  const reply = await client.get({ url, username: null, password: null, timeoutSeconds }, target.href, {
    headers: { Accept: 'application/xml, text/xml' },
    maxBodyBytes,
    maxRedirects: 0,
  });
  const unanswered = (message: string): Outcome => ({ status: 'unanswered', message });
  if (!reply.answered) return unanswered(reply.detail);
  const outcome = readAnswer(side, bodyText(reply.body, reply.headers['content-type']));
  if (outcome && (reply.status === 200 || outcome.status !== 'OK')) return outcome;
  if (reply.status !== 200) return unanswered(`it answered HTTP ${reply.status}`);
  if (reply.body.length >= maxBodyBytes) return unanswered(`its answer is larger than ${MAX_ANSWER_MIB} MiB`);
  return unanswered(`its answer is not that of a RIOJA ${side}`);
}
