import { Controller } from '@nestjs/common';
import { checkedPdf } from '@peer/archive';
import { mayHavePackage } from '@peer/domain';
import { correctArticle, liftHold, replaceFullText, withdrawArticle } from '@peer/pipeline';
import { deliveriesOf } from '@peer/reports';
import { Article, readTerms, Store } from '@peer/store';
import { z } from 'zod';
import { correctedValues } from '../records/corrected-values.js';
import { deliverySummary } from '../records/shapes.js';
import { found, Problem } from '../routing/problem.js';
import { type Answer, type Call, Route, route } from '../routing/route.js';
import { byId, fileName, OPERATOR, why } from '../routing/values.js';
import { ACT, actOnEach, explained } from './each.js';

const CORRECT = route({
  ...ACT,
  path: '/articles/correct',
  summary: 'Correct fields, for good; null takes a correction back',
  body: explained.extend({ values: correctedValues }),
});
const LIFT_HOLD = route({
  ...ACT,
  path: '/articles/lift-hold',
  summary: 'End a hold that no corrected value can end',
  body: explained,
});
const WITHDRAW = route({
  ...ACT,
  path: '/articles/withdraw',
  summary: 'Withdraw articles for good, and cancel what has not left',
  body: explained,
  answer: ACT.answer.extend({
    left: z.array(deliverySummary).describe('The repositories that have it, or may have it.'),
  }),
});
const REPLACE_PDF = route({
  method: 'PUT',
  path: '/articles/{id}/pdf',
  summary: 'Replace the PDF, for every delivery that has not left',
  roles: OPERATOR,
  params: byId,
  query: z.object({ why, fileName: fileName.default('the uploaded file') }),
  upload: 'application/pdf',
});

@Controller()
export class ArticleActsController {
  constructor(private readonly store: Store) {}

  @Route(CORRECT)
  correct({ user, body: { ids, values, why } }: Call<typeof CORRECT>): Answer<typeof CORRECT> {
    return actOnEach(this.store, ids, (manager, id) => correctArticle(manager, id, values, { actor: user.email, why }));
  }

  @Route(LIFT_HOLD)
  liftHold({ user, body: { ids, why } }: Call<typeof LIFT_HOLD>): Answer<typeof LIFT_HOLD> {
    return actOnEach(this.store, ids, (manager, id) => liftHold(manager, id, { actor: user.email, why }));
  }

  @Route(WITHDRAW)
  async withdraw({ user, body: { ids, why } }: Call<typeof WITHDRAW>): Answer<typeof WITHDRAW> {
    const outcome = await actOnEach(this.store, ids, (manager, id) =>
      withdrawArticle(manager, id, { actor: user.email, why }),
    );
    const left = [];
    for (const id of outcome.done) left.push(...(await deliveriesOf(this.store.manager, id)).filter(mayHavePackage));
    return { ...outcome, left };
  }

  @Route(REPLACE_PDF)
  async replacePdf({ user, params: { id }, query, request }: Call<typeof REPLACE_PDF>): Answer<typeof REPLACE_PDF> {
    const { files, manager } = this.store;
    found(await manager.existsBy(Article, { id }), `article ${id}`);
    const size = Number(request.headers['content-length'] ?? NaN);
    if (Number.isNaN(size)) throw new Problem(411, 'Send the PDF with a Content-Length.');
    const entry = { index: 0, name: query.fileName, size, chunks: () => request.iterator({ destroyOnReturn: false }) };
    const { limits } = (await readTerms(manager)).policy;
    const { sha256 } = await files.put(checkedPdf(entry, { path: '', fileName: 'this upload', limits }));
    const asker = { actor: user.email, why: query.why };
    await this.store.transaction((saving) => replaceFullText(saving, id, { sha256, name: query.fileName }, asker));
  }
}
