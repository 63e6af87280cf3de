import { stat } from 'node:fs/promises';
import { counted, describeMatch, joinedRules, rulesBeyond } from '@peer/domain';
import { type MatchedArticles, previewMatch } from '@peer/reports';
import { importRules, readMatch, saveMatch } from '@peer/setup';
import { byId, readTerms, Repository } from '@peer/store';
import { columns } from '../columns.js';
import { harmless } from '../inspection/terminal.js';
import { commandLineActor, withExistingStore } from '../with-store.js';

const SHOWN_EXAMPLES = 10;

interface Options {
  ror?: string[];
  children?: boolean;
  save?: boolean;
}

function examplesOf({ examples }: MatchedArticles): string {
  const shown = examples.slice(0, SHOWN_EXAMPLES);
  return columns(shown.map(({ id, doi, matches }) => [doi ?? `article ${id}`, matches.slice(0, 1).map(describeMatch)]));
}

export async function importNames(id: string, path: string, { ror, children = false, save }: Options): Promise<void> {
  if (!(await stat(path).catch(() => null))?.isFile()) throw new Error(`There is no file ${path}.`);
  await withExistingStore(async (store) => {
    const repository = await byId(store.manager, Repository, id);
    if (!repository) throw new Error(`There is no repository "${id}".`);
    const saved = repository.match ?? {};
    const { limits } = (await readTerms(store.manager)).policy;
    const ids = ror?.flatMap((list) => list.split(',')) ?? saved.ror ?? [];
    const { match, warnings } = await importRules({ path, fileName: path, limits }, { ids, children });
    for (const warning of warnings) console.error(harmless(warning));
    const added = Object.entries(rulesBeyond(match, saved));
    if (added.length === 0) return console.log(`Repository ${id} has all these rules already.`);
    console.log(`New rules for ${id}:\n${columns(added)}`);

    const draft = await readMatch(joinedRules([saved, match]));
    const preview = await previewMatch(store.manager, { saved, draft, shows: 'all' });
    const among = `${preview.isComplete ? '' : 'the newest '}${counted(preview.examined, 'article')}`;
    console.log(`Of ${among}, the rules would then match ${preview.matched.count}.`);
    for (const change of ['gained', 'lost'] as const) {
      if (preview[change].count > 0)
        console.log(`${counted(preview[change].count, 'article')} ${change}:\n${examplesOf(preview[change])}`);
    }
    if (save) await saveMatch(store, id, draft, commandLineActor());
    console.log(save ? 'The rules are saved.' : 'Nothing is saved. To save the rules, add --save.');
    if (repository.receives !== 'matching')
      console.log(
        `Repository ${id} receives ${repository.receives === 'all' ? 'every article' : 'only overlay papers'}, whatever its rules, until it has receives: matching.`,
      );
  });
}
