import { All, Controller, Req, Res } from '@nestjs/common';
import { TrialReading, WholeFiles } from '@peer/intake';
import { Log } from '@peer/pipeline';
import { trackedSubmission } from '@peer/reports';
import { type Publisher, readTerms, referenced, select, Store, Submission } from '@peer/store';
import type { Markup } from '@peer/sword';
import type { Request, Response } from 'express';
import { refuseForged } from '../access/forgery.js';
import { Public } from '../routing/route.js';
import { rowId } from '../routing/values.js';
import { WebOptions } from '../web-options.js';
import { readDepositRequest } from './deposit-request.js';
import { Documents, DRY_RUN } from './documents.js';
import { PublisherLogins } from './publisher-logins.js';
import { SwordError, swordErrorOf, type Version } from './sword-error.js';
import { detailsOfTrial, NOTHING_KEPT, treatmentOfTrial } from './treatment.js';
import { askForBody, type Reply, send } from './wire.js';

const PATH = /^\/sword\/v[12]\/(?:(servicedocument)|deposit(?:\/([\w-]+)(?:\/(statement|content))?)?)\/?$/;
const [ENTRY, FEED] = ['application/atom+xml;type=entry', 'application/atom+xml;type=feed'];
const FEED_PAGE = 100;

/** In SWORD 1.3, 202 tells a client to ask for the decision. SWORD 2 knows only 201, and has the state for that. */
const DEPOSITED: Record<Version, number> = { 1: 202, 2: 201 };

interface Visit {
  request: Request;
  response: Response;
  version: Version;
  documents: Documents;
  publisher: Publisher;
}

const ok = (type: string, document: Markup): Reply => ({ status: 200, type, document });

/** SWORD 1.3 and SWORD 2 binary deposit, as a way in for publishers and for other depots. */
@Public()
@Controller('sword')
export class SwordController {
  constructor(
    private readonly store: Store,
    private readonly logins: PublisherLogins,
    private readonly files: WholeFiles,
    private readonly trial: TrialReading,
    private readonly options: WebOptions,
    private readonly log: Log,
  ) {}

  @All('{*rest}')
  async serve(@Req() request: Request, @Res() response: Response): Promise<void> {
    const version = request.path.startsWith('/sword/v2') ? 2 : 1;
    const documents = new Documents(version, this.options.publicUrl ?? `${request.protocol}://${request.host}`);
    try {
      refuseForged(request, false);
      const publisher = await this.logins.of(request);
      send(request, response, await this.answer({ request, response, version, documents, publisher }));
    } catch (error) {
      if (response.destroyed || request.socket.destroyed) return;
      const known = swordErrorOf(error);
      if (!known) this.log.fault(`answering ${request.method} ${request.path}`, error);
      const told =
        known ?? new SwordError('fault', 'The depot failed. Send the deposit again: the same bytes count once.');
      const { status, headers } = told;
      send(request, response, { status, headers, type: 'application/xml', document: documents.error(told) });
    }
  }

  private async answer(visit: Visit): Promise<Reply> {
    const { request, documents, publisher } = visit;
    const [path, service, trackingId, part] = PATH.exec(request.path) ?? [];
    if (!path) throw new SwordError('notFound', 'Begin at /sword/v1/servicedocument or /sword/v2/servicedocument.');
    const isCollection = !service && !trackingId;
    if (isCollection && request.method === 'POST') return this.deposit(visit);
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      const message = `A deposit is one POST to ${documents.collection}, and is not changed or taken back afterwards.`;
      throw new SwordError('methodNotAllowed', message, { Allow: isCollection ? 'GET, HEAD, POST' : 'GET, HEAD' });
    }
    if (trackingId) return this.show(visit, trackingId, part);
    if (isCollection) return this.list(visit);
    const { limits } = (await readTerms(this.store.manager)).policy;
    return ok('application/atomsvc+xml', documents.service(publisher.name, limits.uploadBytes));
  }

  private async deposit({ request, response, version, documents, publisher }: Visit): Promise<Reply> {
    const { limits } = (await readTerms(this.store.manager)).policy;
    const deposit = readDepositRequest(request.headers, version, publisher, limits);
    const { fileName, md5, noOp } = deposit;
    const receipt = (trackingId: string | undefined, document: Markup): Reply => ({
      status: DEPOSITED[version],
      type: ENTRY,
      document,
      headers: { Location: documents.locationOf(trackingId) },
    });
    askForBody(request, response);
    if (noOp) {
      const trial = await this.trial.read(publisher.id, fileName, request, md5);
      return receipt(DRY_RUN, documents.dryRun(publisher.id, treatmentOfTrial(trial), deposit, detailsOfTrial(trial)));
    }
    const sending = { publisherId: publisher.id, channel: 'sword', fileName, md5, sender: publisher.id };
    const id = await this.files.receive(sending, request);
    if (id === null) throw new Error(`${fileName} was taken for a checksum file.`);
    const submission = await referenced(this.store.manager, Submission, id);
    return receipt(submission.trackingId, documents.entry(submission, deposit));
  }

  private async show({ documents, publisher }: Visit, trackingId: string, part: string | undefined): Promise<Reply> {
    if (trackingId === DRY_RUN && !part) return ok(ENTRY, documents.dryRun(publisher.id, NOTHING_KEPT));
    const submission = await trackedSubmission(this.store.manager, trackingId);
    if (submission?.publisherId !== publisher.id) throw new SwordError('notFound', 'You have no deposit with this id.');
    // As in the drop box, a stolen password must not open the embargoed articles.
    if (part === 'content') throw new SwordError('forbidden', 'A deposit cannot be downloaded: this is a drop box.');
    return part ? ok(FEED, documents.statement(submission)) : ok(ENTRY, documents.entry(submission));
  }

  /** The newest first. A client whose deposit got no answer finds it here. */
  private async list({ request, documents, publisher }: Visit): Promise<Reply> {
    const { data: before } = rowId.safeParse(request.query.before ?? 2 ** 31 - 1);
    if (!before) throw new SwordError('badRequest', "Follow the feed's `next` link for the following page.");
    const page = await select(
      this.store.manager,
      Submission,
      `WHERE channel = 'sword' AND publisher_id = $1 AND id < $2 ORDER BY id DESC LIMIT ${FEED_PAGE}`,
      [publisher.id, before],
    );
    return ok(FEED, documents.deposits(publisher.id, page, page[FEED_PAGE - 1]?.id));
  }
}
