import { Controller } from '@nestjs/common';
import { creatorCountry, plainTitle } from '@peer/domain';
import { TrialReading, WholeFiles } from '@peer/intake';
import { submissionsByIds } from '@peer/reports';
import { readTerms, Store } from '@peer/store';
import { z } from 'zod';
import { scopeOf } from '../access/scope.js';
import { statedMd5 } from '../routing/content-md5.js';
import { Problem } from '../routing/problem.js';
import { type Answer, type Call, Route, route } from '../routing/route.js';
import { fileName, MAY_HAVE_FILES, stateOf, text } from '../routing/values.js';
import { submissionSummary } from './shapes.js';

const sending = {
  method: 'POST',
  roles: MAY_HAVE_FILES,
  query: z.object({ fileName, publisher: z.string().max(64).optional().describe('An operator names one.') }),
  upload: 'application/octet-stream',
} as const;

const UPLOAD = route({
  ...sending,
  path: '/submissions',
  summary: 'Send a file, or its checksum file. A Content-MD5 header, in hex or base64, serves as its checksum',
  status: 201,
  answer: z.object({ submission: submissionSummary.nullable().describe('Null for a checksum file.') }),
});
const CHECK = route({
  ...sending,
  path: '/submissions/check',
  summary: 'Show what would become of a file by itself, and keep nothing',
  answer: z.object({
    problems: z.array(z.object({ code: z.string(), message: z.string() })),
    articles: z.array(
      z.object({
        origin: z.string(),
        format: z.string(),
        doi: text,
        title: text,
        journal: text,
        publicationDate: text,
        country: text,
        fullText: text,
        distributionDate: text,
        mayLeave: z.boolean(),
        state: stateOf('article'),
        reason: text,
        message: z.string(),
      }),
    ),
  }),
});

@Controller()
export class UploadsController {
  constructor(
    private readonly store: Store,
    private readonly files: WholeFiles,
    private readonly trial: TrialReading,
  ) {}

  @Route(UPLOAD)
  async upload(call: Call<typeof UPLOAD>): Answer<typeof UPLOAD> {
    const { user, query, request, response } = call;
    const publisherId = await this.senderOf(call);
    const md5 = statedMd5(request.get('content-md5'));
    const submissionId = await this.files.receive(
      { publisherId, channel: 'http', fileName: query.fileName, md5, sender: user.email },
      request,
    );
    if (submissionId === null) return { submission: null };
    response.location(`/api/v1/submissions/${submissionId}`);
    return { submission: (await submissionsByIds(this.store.manager, [submissionId]))[0] ?? null };
  }

  @Route(CHECK)
  async check(call: Call<typeof CHECK>): Answer<typeof CHECK> {
    const { problems, articles } = await this.trial.read(await this.senderOf(call), call.query.fileName, call.request);
    return {
      problems,
      articles: articles.map(({ record, verdict, ...read }) => ({
        ...read,
        ...verdict,
        doi: record.doi ?? null,
        title: plainTitle(record),
        journal: verdict.journal?.title ?? record.journalTitle ?? null,
        publicationDate: record.publicationDate ?? null,
        country: creatorCountry(record)?.code ?? null,
      })),
    };
  }

  private async senderOf({ user, query, request }: Call<typeof CHECK>): Promise<string> {
    if (request.is('multipart')) throw new Problem(415, 'Send the file itself as the body, not a form.');
    const id = scopeOf(user, 'publisher', query.publisher);
    if (id && (await readTerms(this.store.manager)).publishers.has(id)) return id;
    throw new Problem(
      400,
      `publisher: ${id ? `no publisher has the id "${id}"` : 'it is missing. Say whose file this is'}.`,
    );
  }
}
