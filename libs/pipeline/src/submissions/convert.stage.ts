import { Injectable } from '@nestjs/common';
import { doiKey } from '@peer/domain';
import { ConverterPool } from '@peer/metadata';
import { type Contents, type ReadArticle, readArticles } from '@peer/reading';
import {
  type EntityManager,
  json,
  publisherIn,
  readTerms,
  rows,
  Store,
  type Submission,
  type Terms,
} from '@peer/store';
import type { Payloads, Stage, Task } from '../queues/queue-table.js';
import { AssessStage } from './assess.stage.js';
import { Progress, sendTo } from './progress.js';
import { shelfOf, sourceOf } from './shelf.js';

/** Long enough for any real id, and short enough for an index entry. */
const KEY_LENGTH = 500;

async function savePasses(manager: EntityManager, submission: Submission, articles: ReadArticle[]): Promise<void> {
  const { id, publisherId, fileName, sha256 } = submission;
  const passes = articles.map(({ origin, format, record, metadataSha256, fullText, supplements }, position) => ({
    position,
    source: articles.length > 1 || format === 'csv' ? `${fileName} (${origin})` : fileName,
    format,
    doi_key: record.doi ? doiKey(record.doi) : null,
    article_key: record.publisherArticleId?.toLowerCase().slice(0, KEY_LENGTH) ?? null,
    record,
    metadata_sha256: metadataSha256 ?? sha256,
    full_text_sha256: fullText?.sha256 ?? null,
    supplements,
  }));
  // A submission that is read a second time keeps the passes that articles already rest on.
  await rows(
    manager,
    `INSERT INTO passes (submission_id, publisher_id, linked, position, source, format, doi_key, article_key, record,
       metadata_sha256, full_text_sha256, supplements)
     SELECT $1, $2, false, position, source, format, doi_key, article_key, record, metadata_sha256, full_text_sha256,
       supplements
     FROM jsonb_populate_recordset(NULL::passes, $3)
     ON CONFLICT (submission_id, position) DO UPDATE SET linked = false`,
    [id, publisherId, json(passes)],
  );
}

/** Turns the publisher's metadata into records, and stores each one's full text. */
@Injectable()
export class ConvertStage implements Stage<'convert'> {
  constructor(
    private readonly store: Store,
    private readonly progress: Progress,
    private readonly converter: ConverterPool,
    private readonly assessStage: AssessStage,
  ) {}

  run({ submissionId }: Payloads['convert']): Promise<Task[]> {
    return this.progress.attempt(submissionId, 'convert', async (submission) =>
      this.convert(submission, submission.contents as Contents, await readTerms(this.store.manager)),
    );
  }

  async convert(submission: Submission, contents: Contents, terms: Terms): Promise<Task[]> {
    const { files } = this.store;
    const { articles, problems } = await readArticles(sourceOf(files, submission, terms), contents, {
      shelf: shelfOf(files),
      convert: (request) => this.converter.convert(request),
      stylesheet: publisherIn(terms, submission.publisherId).stylesheet ?? undefined,
    });
    const messages = problems.map(({ message }) => message);
    return this.progress.commit(submission, async (manager, locked) => {
      await savePasses(manager, locked, articles);
      // One article is assessed in the same commit. Many are worth keeping if their assessment fails.
      if (articles.length === 1) return this.assessStage.assess(manager, locked, messages);
      return [await sendTo(manager, locked, 'assess', { contents: null, problems: messages })];
    });
  }
}
