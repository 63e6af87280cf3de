import { type MatchRules, RULE_LISTS, rulesBeyond } from '@peer/domain';
import { byId, Repository, type Store } from '@peer/store';
import { quoted } from '@peer/text';
import { type Applied, applyAll } from './apply.js';
import { edit, readEdit } from './edit.js';
import { SetupError } from './mistakes.js';

const MOST_NAMED = 10;

/** The rules as they would be stored, checked like those of a set-up file. */
export async function readMatch(match: MatchRules): Promise<MatchRules> {
  const { repositories } = await readEdit({ repositories: [{ id: 'any', match }] });
  return repositories[0]?.fields.match ?? {};
}

function listed(verb: string, rules: MatchRules): string[] {
  return RULE_LISTS.flatMap((list) => {
    const values = rules[list] ?? [];
    const more = values.length > MOST_NAMED ? ` and ${values.length - MOST_NAMED} more` : '';
    const named = values.slice(0, MOST_NAMED).map((value) => quoted(value));
    return values.length > 0 ? `${verb} ${list}: ${named.join(', ')}${more}.` : [];
  });
}

/** Replaces a repository's rules and nothing else. The history says which entries came and went. */
export async function saveMatch(store: Store, id: string, match: MatchRules, actor: string): Promise<Applied> {
  const setup = await readEdit({ repositories: [{ id, match }] });
  const after = setup.repositories[0]?.fields.match ?? {};
  return edit(store, actor, async (application) => {
    const known = await byId(application.manager, Repository, id);
    if (!known) throw new SetupError([`There is no repository ${quoted(id)}.`]);
    await applyAll(application, setup);
    const [before, { changes }] = [known.match ?? {}, application];
    const details = [
      ...listed('Added to', rulesBeyond(after, before)),
      ...listed('Took from', rulesBeyond(before, after)),
    ];
    if (changes[0]) changes[0] = [changes[0], ...details].join(' ');
  });
}
