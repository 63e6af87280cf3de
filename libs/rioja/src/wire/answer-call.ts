import { Problem } from '@peer/api';
import { block, leaf, type Markup, xmlDocument } from '@peer/metadata';
import type { Request, Response } from 'express';
import type { Parameters } from './parameters.js';
import { readParameters } from './read-parameters.js';
import { CallRefused, type ResultStatus, rootNameOf, type Side } from './result.js';

/** The elements that follow `resultStatus`. */
export type Output = (Markup | undefined)[];

/** An endpoint's calls by `apiName`. One that does not end in `OK` throws `CallRefused`. */
export type Calls = Record<string, (parameters: Parameters) => Output | Promise<Output>>;

const METHODS = ['GET', 'HEAD', 'POST'];

/** A time as the samples write it: in UTC, to the second. */
export function dateTime(moment: Date): string {
  return moment.toISOString().replace(/\.\d+Z$/, 'Z');
}

/** A refusal is an answer like any other, with status 200. Only one that asks the caller to wait is a 429. */
export function sendXml(response: Response, root: Markup | undefined, freeAt?: Date): void {
  const seconds = freeAt && Math.max(1, Math.ceil((freeAt.getTime() - Date.now()) / 1000));
  if (seconds) response.set('Retry-After', String(seconds));
  response
    .status(seconds ? 429 : 200)
    .type('text/xml')
    .send(xmlDocument(root));
}

function outputOf(calls: Calls, parameters: Parameters): Output | Promise<Output> {
  const name = parameters.required('apiName').toLowerCase();
  const [, call] = Object.entries(calls).find(([known]) => known.toLowerCase() === name) ?? [];
  if (!call) throw new CallRefused('notImplemented', `The calls here are ${Object.keys(calls).join(', ')}.`);
  return call(parameters);
}

/** Answers a request with the call that its `apiName` names. */
export async function answerCall(side: Side, calls: Calls, request: Request, response: Response): Promise<void> {
  if (!METHODS.includes(request.method))
    throw new Problem(405, 'A RIOJA call is a GET or a POST.', { headers: { Allow: METHODS.join(', ') } });
  const root = (status: ResultStatus, output: Output): Markup | undefined =>
    block(rootNameOf(side), {}, [leaf('resultStatus', {}, status), ...output]);
  try {
    sendXml(response, root('OK', await outputOf(calls, await readParameters(request, response))));
  } catch (error) {
    if (!(error instanceof CallRefused)) throw error;
    sendXml(response, root(error.resultStatus, [leaf('errorMessage', {}, error.message)]), error.freeAt);
  }
}
