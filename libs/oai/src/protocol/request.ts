import { GRANULARITY, spanOf } from './datestamps.js';
import { OaiError } from './oai-error.js';

type Name = 'identifier' | 'metadataPrefix' | 'from' | 'until' | 'set' | 'resumptionToken';
export type Verb = 'Identify' | 'ListMetadataFormats' | 'ListSets' | 'GetRecord' | 'ListIdentifiers' | 'ListRecords';
export type OaiRequest = { verb: Verb } & Partial<Record<Name, string>>;

interface Signature {
  required: Name[];
  optional: Name[];
}

const LIST: Signature = { required: ['metadataPrefix'], optional: ['from', 'until', 'set', 'resumptionToken'] };
const SIGNATURES: Record<Verb, Signature> = {
  Identify: { required: [], optional: [] },
  ListMetadataFormats: { required: [], optional: ['identifier'] },
  ListSets: { required: [], optional: ['resumptionToken'] },
  GetRecord: { required: ['identifier', 'metadataPrefix'], optional: [] },
  ListIdentifiers: LIST,
  ListRecords: LIST,
};

export const SET_SPEC = /^[\w.!~*'()-]+(?::[\w.!~*'()-]+)*$/;
const URI = /^(?:[a-z][a-z\d+.-]*:|(?![^/]*:))(?:[^\s\p{C}%#[\]]|%[\da-f]{2})+$/iu;
const BAD_AUTHORITY = /^(?:[^:/?]+:)?\/\/(?!(?:[^@/?]*@)?[^:@/?]*(?::\d{1,5})?(?:[/?]|$))/;

interface Syntax {
  what: string;
  test(value: string): boolean;
}

const TIME: Syntax = { what: `a time in UTC, as YYYY-MM-DD or ${GRANULARITY}`, test: (value) => !!spanOf(value) };
/** The answer repeats the arguments, so each must be of the type that the protocol's schema gives it. */
const SYNTAXES: Record<Name, Syntax> = {
  identifier: { what: 'a URI', test: (value) => URI.test(value) && !BAD_AUTHORITY.test(value) },
  metadataPrefix: { what: 'a name like oai_dc', test: (value) => /^[\w.!~*'()-]+$/.test(value) },
  from: TIME,
  until: TIME,
  set: { what: 'a setSpec, as ListSets gives them', test: (value) => SET_SPEC.test(value) },
  resumptionToken: { what: 'the token of the last answer', test: (value) => value !== '' },
};

function readVerb(given: URLSearchParams): Verb {
  const [verb = '', ...others] = given.getAll('verb');
  if (others.length > 0) throw new OaiError('badVerb', 'The verb is given more than once.');
  if (!Object.hasOwn(SIGNATURES, verb))
    throw new OaiError('badVerb', `The verb must be one of ${Object.keys(SIGNATURES).join(', ')}.`);
  return verb as Verb;
}

function refuse(message: string): never {
  throw new OaiError('badArgument', message);
}

/** Throws `badVerb` or `badArgument` for a request that the protocol does not allow. */
export function readRequest(given: URLSearchParams | null): OaiRequest {
  if (!given) refuse('The body cannot be read. Send an application/x-www-form-urlencoded form of at most 16 KiB.');
  const verb = readVerb(given);
  const { required, optional } = SIGNATURES[verb];
  const allowed = [...required, ...optional];
  const request: OaiRequest = { verb };
  for (const [written, value] of given) {
    if (written === 'verb') continue;
    const name =
      allowed.find((one) => one === written) ??
      refuse(`${verb} has no argument "${written.slice(0, 50)}". It takes ${allowed.join(', ') || 'none'}.`);
    if (name in request) refuse(`The argument ${name} is given more than once.`);
    if (!SYNTAXES[name].test(value)) refuse(`The argument ${name} must be ${SYNTAXES[name].what}.`);
    request[name] = value;
  }
  const { resumptionToken, from, until } = request;
  if (resumptionToken && given.size > 2) refuse('A resumptionToken goes with no other argument than the verb.');
  const missing = resumptionToken ? [] : required.filter((name) => !request[name]);
  if (missing.length > 0) refuse(`${verb} needs ${missing.join(' and ')}.`);
  if (from && until && from.length !== until.length) refuse('from and until must both be days, or both be times.');
  if (from && until && from > until) refuse('from is later than until.');
  return request;
}
