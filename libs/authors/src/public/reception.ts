import { Injectable } from '@nestjs/common';
import { FormGuard, mistake, Problem } from '@peer/api';
import { checkedPdf } from '@peer/archive';
import { type Journal, Refusal, secondsAfter } from '@peer/domain';
import { json, rows, Store, type StoredFile, type Terms } from '@peer/store';
import type { Request } from 'express';
import { addDeposit, type Deposit } from '../deposits.js';
import { askToConfirm } from './confirmation.js';
import type { DepositForm } from './forms.js';

const DRAFT_SECONDS = 3600;

export function authorJournal({ journals }: Terms, journalId: number): Journal {
  const journal = journals.find(({ id, pathway }) => id === journalId && pathway === 'author');
  if (journal) return journal;
  throw mistake(422, 'journalId', 'This journal takes no deposits from authors. Choose one from the list.');
}

export function largestPdf({ authors, policy }: Terms): number {
  return Math.min(authors.pdfBytes, policy.limits.pdfBytes);
}

/** Takes a deposit in two steps, so that a mistake in the form is found before the PDF is sent. */
@Injectable()
export class Reception {
  constructor(
    private readonly store: Store,
    private readonly guard: FormGuard,
  ) {}

  async begin(form: DepositForm): Promise<string> {
    const sql = 'INSERT INTO author_drafts (form, expires_at) VALUES ($1, $2) RETURNING id';
    const expiresAt = secondsAfter(new Date(), DRAFT_SECONDS);
    const [{ id }] = (await rows(this.store.manager, sql, [json(form), expiresAt])) as [{ id: string }];
    return id;
  }

  /** A draft serves one upload, whatever becomes of that. The deposit is on disk and recorded when this returns. */
  async complete(draftId: string, request: Request, terms: Terms, origin: string): Promise<Deposit> {
    const sql = 'DELETE FROM author_drafts WHERE id = $1 AND expires_at > $2 RETURNING form';
    const [draft] = await rows<{ form: DepositForm }>(this.store.manager, sql, [draftId, new Date()]);
    if (!draft) throw new Problem(404, 'This form has been used, or has run out. Send it again.');
    const { form } = draft;
    const journal = authorJournal(terms, form.journalId);
    const { sha256, size } = await this.keepPdf(form.fileName, request, terms);
    return this.store.transaction(async (manager) => {
      const standing = { state: 'waiting', reason: 'awaiting-metadata', dueAt: new Date() } as const;
      const deposit = await addDeposit(manager, { ...form, ...standing, sha256, size });
      const { email } = form;
      if (email && (await this.guard.mayMail(manager, email)))
        await askToConfirm(manager, deposit, journal.title, origin);
      return deposit;
    });
  }

  private async keepPdf(name: string, request: Request, terms: Terms): Promise<StoredFile> {
    const size = Number(request.headers['content-length'] ?? NaN);
    if (Number.isNaN(size)) throw new Problem(411, 'Send the PDF with a Content-Length.');
    if (size > largestPdf(terms)) {
      const most = Number((largestPdf(terms) / 1024 ** 2).toPrecision(3));
      throw mistake(413, 'file', `${name} is larger than the limit of ${most} MiB. Send a smaller PDF.`, 'too-large');
    }
    const entry = { index: 0, name, size, chunks: () => request.iterator({ destroyOnReturn: false }) };
    const source = { path: '', fileName: 'this upload', limits: terms.policy.limits };
    return this.store.files.put(checkedPdf(entry, source)).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      // The refusal's own words are for a publisher.
      throw mistake(
        422,
        'file',
        `${name} is not a whole PDF. Save or export your manuscript as a PDF, and choose that file.`,
        error.reason,
      );
    });
  }
}
