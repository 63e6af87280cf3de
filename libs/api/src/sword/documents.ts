import { randomUUID } from 'node:crypto';
import { trackingLink } from '@peer/domain';
import type { Submission } from '@peer/store';
import { APP, ATOM, markup, type Markup, SWORD, SWORD_TERMS } from '@peer/sword';
import { type DepositRequest, packagingsOf } from './deposit-request.js';
import type { SwordError, Version } from './sword-error.js';
import { treatmentOf } from './treatment.js';

/** What stands for the tracking id in the Location of a dry run. Some clients fetch every Location. */
export const DRY_RUN = 'no-op';

const GENERATOR = markup`<generator uri="urn:peer-depot">PEER Depot</generator>`;
const PROMISE = 'The file is read, kept dark until its embargo ends, and then sent to repositories.';

/** The documents of one version of SWORD, for a depot at `origin`. */
export class Documents {
  readonly collection: string;
  private readonly namespaces: Markup;

  constructor(
    private readonly version: Version,
    private readonly origin: string,
  ) {
    this.collection = `${origin}/sword/v${version}/deposit`;
    this.namespaces = markup`xmlns="${ATOM}" xmlns:sword="${this.sword}"`;
  }

  private get sword(): string {
    return this.version === 2 ? SWORD_TERMS : SWORD;
  }

  locationOf(trackingId = ''): string {
    return `${this.collection}/${trackingId}`;
  }

  service(publisherName: string, uploadBytes: number): Markup {
    const isOld = this.version === 1;
    const quality = isOld ? markup` q="1.0"` : null;
    const packagings = packagingsOf(this.version).map(
      (uri) => markup`
      <sword:acceptPackaging${quality}>${uri}</sword:acceptPackaging>`,
    );
    return markup`<service xmlns="${APP}" xmlns:atom="${ATOM}" xmlns:sword="${this.sword}">
  <sword:version>${isOld ? '1.3' : '2.0'}</sword:version>
  ${isOld ? markup`<sword:verbose>true</sword:verbose><sword:noOp>true</sword:noOp>` : null}
  <sword:maxUploadSize>${Math.max(1, Math.floor(uploadBytes / 1024))}</sword:maxUploadSize>
  <workspace>
    <atom:title>PEER Depot</atom:title>
    <collection href="${this.collection}">
      <atom:title>${publisherName}</atom:title>
      <accept>application/zip</accept>
      <accept>*/*</accept>${packagings}
      <sword:mediation>false</sword:mediation>
      <sword:treatment>${PROMISE}</sword:treatment>
    </collection>
  </workspace>
</service>`;
  }

  /**
   * The receipt, as things stand. The tracking page is no `alternate` link: a client would take that for the article's
   * landing page, and the article for public.
   */
  entry(submission: Submission, request?: DepositRequest): Markup {
    const { trackingId = '', fileName, publisherId, size, md5, message, problems, receivedAt, changedAt } = submission;
    const location = this.locationOf(trackingId);
    const page = trackingLink(this.origin, trackingId);
    const facts = `${fileName} has ${size} bytes and the MD5 sum ${md5}.`;
    const summary = new Set([facts, message ?? facts, ...problems.slice(0, 20), `Follow it at ${page}`]);
    const links = markup`
  <link rel="${SWORD_TERMS}add" href="${location}"/>
  <link rel="${SWORD_TERMS}statement" type="application/atom+xml;type=feed" href="${location}/statement"/>`;
    return markup`<entry ${this.namespaces}>
  <id>urn:uuid:${trackingId}</id>
  <title>${fileName}</title>
  <published>${receivedAt.toISOString()}</published>
  <updated>${changedAt.toISOString()}</updated>
  <author><name>${publisherId}</name></author>
  <summary type="text">${[...summary].join('\n')}</summary>
  <content type="application/octet-stream" src="${location}/content"/>
  <link rel="edit" href="${location}"/>
  <link rel="edit-media" href="${location}/content"/>
  <link rel="related" type="text/html" title="Tracking" href="${page}"/>${this.version === 2 ? links : null}
  ${this.state(submission)}
  <source>${GENERATOR}</source>
  <sword:treatment>${treatmentOf(submission).words}</sword:treatment>
  ${request ? this.echo(request, [facts, request.md5 ? 'That matches Content-MD5.' : 'No Content-MD5 was given.']) : null}
</entry>`;
  }

  dryRun(publisherId: string, treatment: string, request?: DepositRequest, details: string[] = []): Markup {
    return markup`<entry ${this.namespaces}>
  <id>urn:uuid:${randomUUID()}</id>
  <title>${request?.fileName ?? 'A dry run'}</title>
  <updated>${new Date().toISOString()}</updated>
  <author><name>${publisherId}</name></author>
  <summary type="text">${treatment}</summary>
  <content type="application/octet-stream" src="${this.locationOf(DRY_RUN)}/content"/>
  <link rel="edit" href="${this.locationOf(DRY_RUN)}"/>
  <source>${GENERATOR}</source>
  <sword:treatment>${treatment}</sword:treatment>
  ${request ? this.echo(request, details) : markup`<sword:noOp>true</sword:noOp>`}
</entry>`;
  }

  statement(submission: Submission): Markup {
    const location = this.locationOf(submission.trackingId);
    const { fileName, publisherId, receivedAt } = submission;
    return this.feed(`${location}/statement`, fileName, publisherId, [
      this.state(submission),
      markup`<entry>
  <id>${location}/content</id>
  <title>${fileName}</title>
  <updated>${receivedAt.toISOString()}</updated>
  <summary type="text">The file as it came.</summary>
  <category scheme="${SWORD_TERMS}" term="${SWORD_TERMS}originalDeposit" label="Original Deposit"/>
  <content type="application/octet-stream" src="${location}/content"/>
  <sword:depositedOn>${receivedAt.toISOString().replace(/\.\d+/, '')}</sword:depositedOn>
  <sword:depositedBy>${publisherId}</sword:depositedBy>
</entry>`,
    ]);
  }

  /** `next` is the number of the submission before which the following page begins. */
  deposits(publisherId: string, submissions: Submission[], next: number | undefined): Markup {
    const link = next ? [markup`<link rel="next" href="${this.collection}?before=${next}"/>`] : [];
    const entries = submissions.map((submission) => this.entry(submission));
    return this.feed(this.collection, `Deposits of ${publisherId}`, publisherId, [...link, ...entries]);
  }

  error(error: SwordError): Markup {
    return markup`<sword:error ${this.namespaces} href="${error.hrefIn(this.version)}">
  <title>ERROR</title>
  <updated>${new Date().toISOString()}</updated>
  ${GENERATOR}
  <summary>${error.message}</summary>
  <sword:treatment>Processing failed.</sword:treatment>
</sword:error>`;
  }

  private feed(url: string, title: string, author: string, parts: Markup[]): Markup {
    return markup`<feed ${this.namespaces}>
<id>${url}</id>
<title>${title}</title>
<updated>${new Date().toISOString()}</updated>
<author><name>${author}</name></author>
<link rel="self" href="${url}"/>
${parts}
</feed>`;
  }

  /** Also in SWORD 1.3, where it spares a client the reading of the treatment's words. */
  private state(submission: Submission): Markup {
    const { state, words } = treatmentOf(submission);
    return markup`<category scheme="${SWORD_TERMS}state" term="urn:peer-depot:sword:state/${state}" label="State">${words}</category>`;
  }

  private echo({ packaging, noOp, verbose, userAgent }: DepositRequest, details: string[]): Markup[] {
    const isOld = this.version === 1;
    return [
      packaging && markup`<sword:packaging>${packaging}</sword:packaging>`,
      (isOld || noOp) && markup`<sword:noOp>${String(noOp)}</sword:noOp>`,
      isOld && userAgent && markup`<sword:userAgent>${userAgent}</sword:userAgent>`,
      verbose && markup`<sword:verboseDescription>${details.join('\n')}</sword:verboseDescription>`,
    ].flatMap((part) => part || []);
  }
}
