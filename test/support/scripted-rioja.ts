import { once } from 'node:events';
import { createServer } from 'node:http';
import { samplePdf } from './articles.js';

/** A RIOJA repository on loopback whose papers a test changes at will. Every address that begins with `ann` is an author's. */
export class ScriptedRioja {
  /** By id: `{ statuses, title, publicId, isPageOnly }`, with a status for each version. */
  papers = {};
  /** The parameters of every call. */
  calls = [];
  /** By `apiName`, or `pdf`: a `resultStatus`, or an HTTP status, to answer with. */
  failures = {};
  /** While it is a promise, calls wait for it. */
  gate = null;

  static async start(id = 'preprints.example.org') {
    const scripted = Object.assign(new ScriptedRioja(), { id });
    scripted.server = createServer((request, response) =>
      scripted.serve(new URL(request.url, scripted.origin), response),
    );
    await once(scripted.server.listen(0, '127.0.0.1'), 'listening');
    scripted.origin = `http://127.0.0.1:${scripted.server.address().port}`;
    scripted.url = `${scripted.origin}/rioja`;
    return scripted;
  }

  pdf(paperId, version) {
    return samplePdf([`Version ${version} of ${paperId}`]);
  }

  /** Like `published 2`, for each call of `setStatus`. */
  told(id) {
    const calls = this.calls.filter(({ apiName, paperId }) => apiName === 'setStatus' && paperId === id);
    return calls.map(({ paperStatus, paperVersion }) => `${paperStatus} ${paperVersion}`);
  }

  async serve({ pathname, searchParams }, response) {
    const [, id, version] = /^\/pdf\/(.+)v(\d+)$/.exec(pathname) ?? [];
    if (id) return response.writeHead(this.failures.pdf ?? 200).end(this.pdf(id, version));
    if (pathname.startsWith('/abs/'))
      return response.end(`<meta name="citation_pdf_url" content="${pathname.replace('abs', 'pdf')}">`);
    const call = Object.fromEntries(searchParams);
    this.calls.push(call);
    await this.gate;
    const failure = this.failures[call.apiName];
    if (typeof failure === 'number') return response.writeHead(failure).end();
    const output = failure ? null : this.outputOf(call);
    const status = failure ?? (output === null ? 'invalidID' : 'OK');
    response.end(
      `<rioja-repository-output><resultStatus>${status}</resultStatus>${output ?? ''}</rioja-repository-output>`,
    );
  }

  outputOf({ apiName, paperId, email }) {
    if (apiName === 'getRepositoryInfo')
      return `<repositoryInfo><repositoryId>${this.id}</repositoryId><repositoryName>Coastal Preprints</repositoryName><paperIDbase>Coast:</paperIDbase></repositoryInfo>`;
    const paper = this.papers[paperId];
    if (!paper) return null;
    if (apiName === 'validateAuthor')
      return email.startsWith('ann') ? `<validEmail>${email.toUpperCase()}</validEmail>` : '';
    return apiName === 'getMetadata' ? this.metadataOf(paper.publicId ?? paperId, paper) : '';
  }

  metadataOf(id, { statuses, isPageOnly, title = 'Salt in <i>Spartina</i> marshes' }) {
    const versions = statuses.map(
      (status, index) => `<version number="${index + 1}" status="${status}"><title>${title}</title>
        <abstract><latex>Salinity falls as $e^{-x}$ with the distance from the creek.</latex></abstract>
        <author type="author-person"><name>Ann van Roe</name><affiliation>Woods Hole, USA</affiliation></author>
        <author type="author-person"><name>Li Wei</name></author>
        ${isPageOnly ? '' : `<paperURL format="PDF">${this.origin}/pdf/${id}v${index + 1}</paperURL>`}
        <paperURL format="repository-summary-page">${this.origin}/abs/${id}v${index + 1}</paperURL>
        <keyword>salt marsh</keyword></version>`,
    );
    return `<paperMetadata><publicId>${id}</publicId>
      <latestPaperURL format="repository-summary-page">${this.origin}/abs/${id}</latestPaperURL>${versions.join('')}</paperMetadata>`;
  }

  close() {
    this.server.close().closeAllConnections();
  }
}
