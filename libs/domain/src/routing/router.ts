import { normalIssn } from '../identifiers.js';
import type { Affiliation, ArticleRecord, Author, Funder } from '../record.js';
import { addressDomains, withoutAddresses } from './addresses.js';
import type { Match, MatchRules } from './match.js';
import { NameIndex, type Occurrence } from './name-index.js';
import { domainAndParents, normalDomain, normalFunderId, normalRor } from './organisation-ids.js';

/** For each repository. They are evidence, and an article may have thousands of authors. */
export const MOST_MATCHES = 10;
const LONGEST_TEXT = 400;

interface Rule {
  repository: string;
  kind: Match['rule'] | 'exclusion';
  value: string;
}

/** A match that still lacks its author. */
interface Hit {
  rule: Rule;
  text: string;
}

function excerpt(text: string, offset = 0): string {
  if (text.length <= LONGEST_TEXT) return text;
  const start = Math.max(0, Math.min(offset - LONGEST_TEXT / 4, text.length - LONGEST_TEXT));
  const end = start + LONGEST_TEXT;
  // Half a surrogate pair cannot be stored.
  const cut = text.slice(start, end).replace(/\p{Cs}/gu, '');
  return `${start > 0 ? '…' : ''}${cut}${end < text.length ? '…' : ''}`;
}

/** An exclusion takes away the words that it covers, unless it is only a piece of a longer name that is wanted. */
function takesAway(exclusion: Occurrence<Rule>, name: Occurrence<Rule>): boolean {
  const isPiece =
    exclusion.offsets.length < name.offsets.length && exclusion.offsets.every((at) => name.offsets.includes(at));
  return !isPiece && exclusion.owner.repository === name.owner.repository;
}

function withoutExcluded(found: Occurrence<Rule>[]): Occurrence<Rule>[] {
  const covering = new Map<number, Occurrence<Rule>[]>();
  for (const exclusion of found.filter(({ owner }) => owner.kind === 'exclusion'))
    for (const at of exclusion.offsets) covering.set(at, [...(covering.get(at) ?? []), exclusion]);
  return found.filter((name) => !name.offsets.some((at) => covering.get(at)?.some((other) => takesAway(other, name))));
}

/** Says which repositories an article belongs to, and why. Build it once for each set-up. */
export class Router {
  private readonly names = new NameIndex<Rule>();
  private readonly ids = new Map<string, Rule[]>();

  constructor(repositories: { id: string; match: MatchRules }[]) {
    for (const { id, match } of repositories) this.add(id, match);
  }

  /** For a caller that must not be busy with a thousand repositories at once. */
  add(repository: string, match: MatchRules): void {
    const addName = (kind: Rule['kind'], value: string): void => this.names.add(value, { repository, kind, value });
    const addId = (kind: Rule['kind'], value: string, id: string | null): void => {
      if (id) this.ids.set(`${kind} ${id}`, [...this.rulesFor(kind, id), { repository, kind, value }]);
    };
    for (const value of match.names ?? []) addName('name', value);
    for (const value of match.excludeNames ?? []) addName('exclusion', value);
    for (const value of match.domains ?? []) addId('domain', value, normalDomain(value));
    for (const value of match.ror ?? []) addId('ror', value, normalRor(value));
    for (const value of match.issns ?? []) addId('issn', value, normalIssn(value));
    for (const value of match.funders ?? []) {
      const id = normalFunderId(value);
      if (id) addId('funder', value, id);
      else addName('funder', value);
    }
  }

  /** Only the repositories that match, each with its first matches in the order of the authors. */
  route(record: ArticleRecord): Map<string, Match[]> {
    const routes = new Map<string, Match[]>();
    const note = (hits: Hit[], author: string | null): void => {
      for (const { rule, text } of hits) {
        const matches = routes.get(rule.repository) ?? [];
        if (rule.kind === 'exclusion' || matches.length >= MOST_MATCHES) continue;
        if (matches.some((known) => known.rule === rule.kind && known.author === author && known.text === text))
          continue;
        routes.set(rule.repository, [...matches, { rule: rule.kind, value: rule.value, author, text }]);
      }
    };
    const byText = new Map<string, Hit[]>();
    for (const author of record.authors ?? []) {
      const name = [author.givenNames, author.surname].filter(Boolean).join(' ');
      for (const affiliation of affiliationsOf(author)) {
        const hits = byText.get(affiliation.text) ?? this.textHits(affiliation.text);
        byText.set(affiliation.text, hits);
        note(hits, name);
        note(this.rorHits(affiliation), name);
      }
      for (const email of author.emails) note(this.domainHits(email), name);
    }
    for (const funder of record.funders ?? []) note(this.funderHits(funder), null);
    for (const issn of record.issns ?? []) {
      const text = excerpt(record.journalTitle ?? issn);
      note(
        this.rulesFor('issn', normalIssn(issn)).map((rule) => ({ rule, text })),
        null,
      );
    }
    return routes;
  }

  private rulesFor(kind: Rule['kind'], id: string | null): Rule[] {
    return (id && this.ids.get(`${kind} ${id}`)) || [];
  }

  private namesIn(text: string, kind: 'name' | 'funder'): Occurrence<Rule>[] {
    return withoutExcluded(this.names.find(text)).filter(({ owner }) => owner.kind === kind);
  }

  private textHits(written: string): Hit[] {
    const text = withoutAddresses(written);
    const names = this.namesIn(text, 'name').map(({ owner, offsets }) => ({
      rule: owner,
      text: excerpt(text, offsets[0]),
    }));
    return [...names, ...this.domainHits(written)];
  }

  private rorHits({ ror, otherRors = [], text }: Affiliation): Hit[] {
    if (!ror) return [];
    return [ror, ...otherRors].flatMap((id) =>
      this.rulesFor('ror', normalRor(id)).map((rule) => ({ rule, text: excerpt(withoutAddresses(text)) || id })),
    );
  }

  private domainHits(text: string): Hit[] {
    return addressDomains(text).flatMap((domain) =>
      domainAndParents(domain).flatMap((parent) =>
        this.rulesFor('domain', parent).map((rule) => ({ rule, text: domain })),
      ),
    );
  }

  /** A name must be the whole of it: the Swiss National Science Foundation is not the National Science Foundation. */
  private funderHits({ name, id = '', otherIds = [] }: Funder): Hit[] {
    const text = withoutAddresses(name);
    const byName = this.namesIn(text, 'funder').flatMap(({ owner, standsAlone }) => (standsAlone ? [owner] : []));
    const byId = [id, ...otherIds].flatMap((one) => this.rulesFor('funder', normalFunderId(one)));
    return [...byId, ...byName].map((rule) => ({ rule, text: excerpt(text) || rule.value }));
  }
}

function affiliationsOf({ affiliations, correspondenceAddress }: Author): Affiliation[] {
  return correspondenceAddress ? [...affiliations, correspondenceAddress] : affiliations;
}
