import type { Readable } from 'node:stream';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { type ArticleRecord, type Problem, Refusal, type Verdict } from '@peer/domain';
import { ConverterPool } from '@peer/metadata';
import { verdictOn } from '@peer/pipeline';
import { readArticles, ScratchShelf, unpack } from '@peer/reading';
import { publisherIn, readTerms, Store } from '@peer/store';
import { verifiedMd5, WholeFiles } from './whole-files.js';

export interface Trial {
  /** Why the file, or a part of it, would be refused. */
  problems: Problem[];
  articles: { origin: string; format: string; record: ArticleRecord; fullText: string | null; verdict: Verdict }[];
}

/** Reads a file as the depot would, under today's journal table and policy, and keeps nothing. */
@Injectable()
export class TrialReading implements OnModuleDestroy {
  private readonly converter = new ConverterPool({ threads: 1 });

  constructor(
    private readonly store: Store,
    private readonly files: WholeFiles,
  ) {}

  read(publisherId: string, fileName: string, bytes: Readable, md5: string | null = null): Promise<Trial> {
    return this.files.spooled(fileName, bytes, async (file) => {
      verifiedMd5(file, fileName, md5);
      const terms = await readTerms(this.store.manager);
      const source = { path: this.store.files.spoolPathOf(file.spool.name), fileName, limits: terms.policy.limits };
      const shelf = new ScratchShelf();
      try {
        const { articles, problems } = await readArticles(source, await unpack(source, shelf), {
          shelf: shelf.forgetful,
          convert: (request) => this.converter.convert(request),
          stylesheet: publisherIn(terms, publisherId).stylesheet ?? undefined,
        });
        const judged = articles.map(({ origin, format, record, fullText }) => {
          const facts = { publisherId, record, fileName, fullTextSha256: fullText?.sha256 ?? null, hold: null };
          const verdict = verdictOn({ ...facts, lastReceivedAt: new Date() }, terms);
          return { origin, format, record, fullText: fullText?.name ?? null, verdict };
        });
        return { problems, articles: judged };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return { problems: [{ code: error.reason, message: error.message }], articles: [] };
      } finally {
        await shelf.close();
      }
    });
  }

  onModuleDestroy(): Promise<void> {
    return this.converter.close();
  }
}
