import type { ArticleRecord, Problem, Supplements } from '@peer/domain';
import type { ConvertedArticle, XmlRequest } from '@peer/metadata';
import type { Shelf } from './shelf.js';

export type Convert = (request: XmlRequest) => Promise<ConvertedArticle[]>;

export interface ReadingTools {
  shelf: Shelf;
  convert: Convert;
  /** The absolute path of the publisher's own stylesheet. */
  stylesheet?: string;
}

export interface ReadArticle {
  /** The entry's name, or `line 7`. */
  origin: string;
  /** `csv` for a row. */
  format: string;
  record: ArticleRecord;
  /** Null where the metadata is the received file itself. */
  metadataSha256: string | null;
  fullText: { sha256: string; size: number; name: string } | null;
  /** Absent where there are none. */
  supplements?: Supplements;
}

export interface Reading {
  articles: ReadArticle[];
  /** What was left unread, or read with a doubt, while the rest was taken. */
  problems: Problem[];
}
