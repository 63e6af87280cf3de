import { block, element, type Markup, xmlDocument } from '@peer/metadata';
import type { Catalogue } from './catalogue.js';
import { datestamp } from './datestamps.js';
import { OaiError } from './oai-error.js';
import { type OaiRequest, readRequest } from './request.js';
import { VERBS } from './verbs.js';

const NAMESPACE = 'http://www.openarchives.org/OAI/2.0/';
const ROOT = {
  xmlns: NAMESPACE,
  'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance',
  'xsi:schemaLocation': `${NAMESPACE} ${NAMESPACE}OAI-PMH.xsd`,
};

/** The XML that answers a request's arguments, which are null if they could not be read. */
export async function answer(given: URLSearchParams | null, catalogue: Catalogue): Promise<string> {
  // Arguments are repeated only once they have proved legal.
  let request: OaiRequest | undefined;
  let content: Markup | undefined;
  try {
    request = readRequest(given);
    content = block(request.verb, {}, await VERBS[request.verb](request, catalogue));
  } catch (error) {
    if (!(error instanceof OaiError)) throw error;
    content = element('error', { code: error.code }, error.message);
  }
  const responseDate = element('responseDate', {}, datestamp(catalogue.now));
  return xmlDocument(
    block('OAI-PMH', ROOT, [responseDate, element('request', { ...request }, catalogue.baseUrl), content]),
  );
}
