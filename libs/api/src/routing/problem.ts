import { STATUS_CODES } from 'node:http';
import type { Response } from 'express';
import { z } from 'zod';

export const problemDocument = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    reason: z.string().optional().describe('A reason code, where a file is refused.'),
    errors: z.array(z.object({ pointer: z.string().optional(), detail: z.string() })).optional(),
  })
  .meta({ id: 'Problem', description: 'RFC 9457.' });

type Extras = Pick<z.output<typeof problemDocument>, 'reason' | 'errors'> & { headers?: Record<string, string> };

/** A refusal whose words are meant for the caller. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    detail: string,
    private readonly extras: Extras = {},
  ) {
    super(detail);
  }

  send(response: Response): void {
    const { status, message: detail } = this;
    const { headers = {}, ...members } = this.extras;
    response.removeHeader('Content-Disposition');
    response.removeHeader('Content-Length');
    response.status(status).set(headers).type('application/problem+json');
    response.json({ type: 'about:blank', title: STATUS_CODES[status], status, detail, ...members });
  }
}

/** A refusal that a form shows at one of its fields. */
export function mistake(status: number, field: string, detail: string, reason?: string): Problem {
  return new Problem(status, detail, { reason, errors: [{ pointer: `#/${field}`, detail }] });
}

/** What belongs to another is answered exactly like what does not exist. */
export function found<Thing>(thing: Thing | null | undefined | false, what: string): Thing {
  if (!thing) throw new Problem(404, `There is no ${what}.`);
  return thing;
}
