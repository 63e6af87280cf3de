import { createHmac } from 'node:crypto';
import { request as plainRequest } from 'node:http';
import { request as secureRequest } from 'node:https';
import { retryAfterSeconds } from '@peer/delivery';
import type { Problem } from '@peer/domain';
import { trusting } from '@peer/sword';
import { oneLine } from '../notices/wording.js';

export const ANSWER_SECONDS = 15;
const ENCODED_SECRET = 'whsec_';

export interface Webhook {
  url: string;
  secret: string;
  ca?: string;
}

export type WebhookFailure = Problem & { retryAfterSeconds?: number };

/** As the Standard Webhooks convention has it. A secret without its prefix is taken as it is written. */
function signature(secret: string, id: string, timestamp: number, body: string): string {
  const key = secret.startsWith(ENCODED_SECRET) ? Buffer.from(secret.slice(ENCODED_SECRET.length), 'base64') : secret;
  return `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`;
}

function failureOf(origin: string, status: number, retryAfter = ''): WebhookFailure | null {
  if (status >= 200 && status < 300) return null;
  if (status >= 300 && status < 400) {
    const message = `The webhook at ${origin} answers ${status}, and redirects are not followed. An operator must set its final address.`;
    return { code: 'webhook-refused', message };
  }
  const advice = status === 401 || status === 403 ? 'Check that both sides have the same secret.' : 'See its log.';
  return {
    code: 'webhook-refused',
    message: `The webhook at ${origin} answers ${status}. ${advice}`,
    retryAfterSeconds: retryAfterSeconds({ 'retry-after': retryAfter }, new Date()),
  };
}

/** Null where the webhook took it. A failure names only the origin, since a path may hold a token, and never quotes the answer. */
export function callWebhook(
  { url, secret, ca }: Webhook,
  id: string,
  body: string,
  stop: AbortSignal,
): Promise<WebhookFailure | null> {
  const { origin, protocol } = new URL(url);
  const timestamp = Math.floor(Date.now() / 1000);
  const headers = {
    'content-type': 'application/json',
    'content-length': Buffer.byteLength(body),
    'user-agent': 'peer-depot',
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': signature(secret, id, timestamp, body),
  };
  const options = { method: 'POST', headers, agent: false, signal: stop };
  return new Promise((resolve) => {
    const request =
      protocol === 'https:' ? secureRequest(url, { ...options, ...trusting(ca) }) : plainRequest(url, options);
    const end = (failure: WebhookFailure | null): void => {
      clearTimeout(timer);
      resolve(failure);
      request.destroy();
    };
    const unreachable = (why: string): void =>
      end({ code: 'webhook-unreachable', message: `The webhook at ${origin} cannot be reached: ${why}.` });
    const timer = setTimeout(() => unreachable(`no answer came in ${ANSWER_SECONDS} seconds`), ANSWER_SECONDS * 1000);
    request
      .on('error', ({ message, code }: NodeJS.ErrnoException) => unreachable(oneLine(message || code || null).trim()))
      .on('response', (response) => end(failureOf(origin, response.statusCode ?? 0, response.headers['retry-after'])))
      .end(body);
  });
}
