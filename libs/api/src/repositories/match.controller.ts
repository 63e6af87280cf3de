import { Controller } from '@nestjs/common';
import { RECEIVES } from '@peer/domain';
import { WholeFiles } from '@peer/intake';
import { previewMatch, readUnserved } from '@peer/reports';
import { importRules, readMatch, saveMatch } from '@peer/setup';
import { byId, readTerms, Repository, Store, type User } from '@peer/store';
import { z } from 'zod';
import { isWithin } from '../access/scope.js';
import { found, Problem } from '../routing/problem.js';
import { type Answer, type Call, Route, route } from '../routing/route.js';
import { applied, byName, fileName, text } from '../routing/values.js';
import { match, matchRules } from './match-shapes.js';

const managing = { roles: ['operator', 'repository'], params: byName } as const;
const coverage = z.object({
  examined: z.int().describe('How many of the newest articles were looked at.'),
  isComplete: z.boolean().describe('False where older ones were left out.'),
});
const matchedArticles = z
  .object({
    count: z.int(),
    unreleased: z.int().describe('How many of them have not been released.'),
    examples: z
      .array(z.object({ id: z.int(), doi: text, title: text, matches: z.array(match) }))
      .describe("The newest. A repository's user is shown only released ones."),
  })
  .meta({ id: 'MatchedArticles' });

const SHOW = route({
  ...managing,
  method: 'GET',
  path: '/repositories/{id}/match',
  summary: "A repository's matching rules",
  answer: z.object({ name: z.string(), receives: z.enum(RECEIVES), match: matchRules }),
});
const SAVE = route({
  ...SHOW,
  method: 'PUT',
  summary: "Replace a repository's matching rules",
  body: z.strictObject({ match: matchRules }),
  answer: applied,
});
const PREVIEW = route({
  ...SAVE,
  method: 'POST',
  path: '/repositories/{id}/match/preview',
  summary: 'Show what rules would have matched, and what they gain and lose against the saved ones',
  answer: coverage.extend({ matched: matchedArticles, gained: matchedArticles, lost: matchedArticles }),
});
const IMPORT = route({
  ...managing,
  method: 'POST',
  path: '/repositories/{id}/match/import',
  summary: 'Read rules from a CSV file or a ROR data dump, and save nothing',
  query: z.object({
    fileName: fileName.default('the file'),
    ror: z
      .string()
      .optional()
      .describe('The ids to take from a dump, with commas. By default those of the saved rules.'),
    children: z.stringbool().optional().describe('With `true`, also the organisations below them.'),
  }),
  upload: 'application/octet-stream',
  answer: z.object({ match: matchRules, warnings: z.array(z.string()) }),
});
const UNSERVED = route({
  method: 'GET',
  path: '/organisations',
  summary: "The authors' organisations that occur most and have no repository",
  roles: ['operator', 'researcher'],
  query: z.object({ limit: z.coerce.number<number | string>().int().min(1).max(1000).default(50) }),
  answer: coverage.extend({
    organisations: z.array(
      z.object({
        name: z.string(),
        ror: text,
        country: text,
        articles: z.int(),
        example: z.string().describe('One of its affiliations.'),
      }),
    ),
  }),
});

@Controller()
export class MatchController {
  constructor(
    private readonly store: Store,
    private readonly files: WholeFiles,
  ) {}

  @Route(SHOW)
  async show({ user, params }: Call<typeof SHOW>): Answer<typeof SHOW> {
    const repository = await this.managedBy(user, params.id);
    return { ...repository, match: repository.match ?? {} };
  }

  @Route(SAVE)
  async save({ user, params, body }: Call<typeof SAVE>): Answer<typeof SAVE> {
    const { id } = await this.managedBy(user, params.id);
    return saveMatch(this.store, id, body.match, user.email);
  }

  @Route(PREVIEW)
  async preview({ user, params, body }: Call<typeof PREVIEW>): Answer<typeof PREVIEW> {
    const saved = (await this.managedBy(user, params.id)).match ?? {};
    const shows = user.role === 'operator' ? 'all' : 'released';
    return previewMatch(this.store.manager, { saved, draft: await readMatch(body.match), shows });
  }

  @Route(IMPORT)
  async import({ user, params, query, request }: Call<typeof IMPORT>): Answer<typeof IMPORT> {
    const saved = (await this.managedBy(user, params.id)).match;
    if (request.is('multipart')) throw new Problem(415, 'Send the file itself as the body, not a form.');
    const ids = query.ror?.split(/[\s,;]+/).filter(Boolean) ?? saved?.ror ?? [];
    const { limits } = (await readTerms(this.store.manager)).policy;
    return this.files.spooled(query.fileName, request, ({ spool }) => {
      const source = { path: this.store.files.spoolPathOf(spool.name), fileName: query.fileName, limits };
      return importRules(source, { ids, children: query.children ?? false });
    });
  }

  @Route(UNSERVED)
  unserved({ query }: Call<typeof UNSERVED>): Answer<typeof UNSERVED> {
    return readUnserved(this.store.manager, query.limit);
  }

  private async managedBy(user: User, id: string): Promise<Repository> {
    const repository = isWithin(user, 'repository', id) && (await byId(this.store.manager, Repository, id));
    return found(repository, `repository "${id}"`);
  }
}
