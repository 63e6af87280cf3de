import { block, element, leaf, type Markup } from '@peer/metadata';
import type { Catalogue, OaiRecord, Selection } from './catalogue.js';
import { datestamp, GRANULARITY, spanOf } from './datestamps.js';
import { dublinCoreXml, OAI_DC } from './dublin-core.js';
import { OaiError } from './oai-error.js';
import type { OaiRequest, Verb } from './request.js';
import { readToken, tokenFor } from './resumption-token.js';

type Children = (Markup | undefined)[];
type Rendering = (record: OaiRecord, catalogue: Catalogue) => Markup | undefined;
type Handler = (request: OaiRequest, catalogue: Catalogue) => Children | Promise<Children>;

const PAGE = 100;
const OAI_IDENTIFIER = 'http://www.openarchives.org/OAI/2.0/oai-identifier';

const leaves = (texts: Record<string, string>): Children =>
  Object.entries(texts).map(([name, text]) => leaf(name, {}, text));
const prefixOf = ({ identity }: Catalogue): string => `oai:${identity.repositoryId}:`;
const noSets = (): OaiError => new OaiError('noSetHierarchy', 'This repository has no sets.');

const header: Rendering = ({ localId, stamp, set, metadata }, catalogue) =>
  block(
    'header',
    { status: metadata ? undefined : 'deleted' },
    leaves({ identifier: prefixOf(catalogue) + localId, datestamp: datestamp(stamp), setSpec: set }),
  );

const whole: Rendering = (record, catalogue) =>
  block('record', {}, [
    header(record, catalogue),
    record.metadata ? block('metadata', {}, [dublinCoreXml(record.metadata, catalogue.baseUrl)]) : undefined,
  ]);

function checkFormat({ metadataPrefix }: OaiRequest): void {
  if (metadataPrefix !== OAI_DC.metadataPrefix)
    throw new OaiError('cannotDisseminateFormat', `The only format here is ${OAI_DC.metadataPrefix}.`);
}

async function recordOf({ identifier = '' }: OaiRequest, catalogue: Catalogue): Promise<OaiRecord> {
  const prefix = prefixOf(catalogue);
  const record = identifier.startsWith(prefix) && (await catalogue.find(identifier.slice(prefix.length)));
  if (!record) throw new OaiError('idDoesNotExist', 'No record has this identifier.');
  return record;
}

function selectionOf(request: OaiRequest): Selection {
  const { resumptionToken, from = '', until = '', set = null } = request;
  if (resumptionToken) return readToken(resumptionToken);
  checkFormat(request);
  return { first: spanOf(from)?.first ?? 0, last: spanOf(until)?.last ?? Number.MAX_SAFE_INTEGER, set };
}

function listOf(rendering: Rendering): Handler {
  return async (request, catalogue) => {
    const selection = selectionOf(request);
    const records = await catalogue.list(selection, PAGE + 1);
    if (records.length === 0) {
      if (request.set && catalogue.sets.length === 0) throw noSets();
      throw new OaiError('noRecordsMatch', 'No record matches these arguments.');
    }
    const next = records[PAGE] && tokenFor({ ...selection, first: records[PAGE].stamp });
    // The last part of a list in several parts ends with an empty token.
    const token = (next ?? request.resumptionToken) ? element('resumptionToken', {}, next) : undefined;
    return [...records.slice(0, PAGE).map((record) => rendering(record, catalogue)), token];
  };
}

/** What each verb's element holds. */
export const VERBS: Record<Verb, Handler> = {
  async Identify(_, catalogue) {
    const { repositoryId, repositoryName, adminEmail } = catalogue.identity;
    const scheme = block(
      'oai-identifier',
      { xmlns: OAI_IDENTIFIER, 'xsi:schemaLocation': `${OAI_IDENTIFIER} ${OAI_IDENTIFIER}.xsd` },
      leaves({
        scheme: 'oai',
        repositoryIdentifier: repositoryId,
        delimiter: ':',
        sampleIdentifier: `${prefixOf(catalogue)}article/1`,
      }),
    );
    return [
      ...leaves({
        repositoryName,
        baseURL: catalogue.baseUrl,
        protocolVersion: '2.0',
        adminEmail,
        earliestDatestamp: datestamp((await catalogue.earliestStamp()) ?? catalogue.now),
        deletedRecord: 'persistent',
        granularity: GRANULARITY,
      }),
      block('description', {}, [scheme]),
    ];
  },

  async ListMetadataFormats(request, catalogue) {
    if (request.identifier && !(await recordOf(request, catalogue)).metadata)
      throw new OaiError('noMetadataFormats', 'This record is deleted.');
    return [block('metadataFormat', {}, leaves(OAI_DC))];
  },

  ListSets({ resumptionToken }, { sets }) {
    if (resumptionToken) throw new OaiError('badResumptionToken', 'The sets come in one answer, with no token.');
    if (sets.length === 0) throw noSets();
    return sets.map(({ spec, name }) => block('set', {}, leaves({ setSpec: spec, setName: name })));
  },

  async GetRecord(request, catalogue) {
    checkFormat(request);
    return [whole(await recordOf(request, catalogue), catalogue)];
  },

  ListIdentifiers: listOf(header),
  ListRecords: listOf(whole),
};
