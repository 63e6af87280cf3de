import {
  type ArticleRecord,
  awaitsOnlyItsDate,
  type EarlyService,
  earlyService,
  type Match,
  type Recipient,
  Router,
  type Verdict,
} from '@peer/domain';
import { carriesEmbargoDate } from '@peer/packaging';
import { type Article, publisherIn, type RepositoryTerms, type Terms } from '@peer/store';

/** A repository that is to have an article, and why. `matches` is null where it receives all, or is an overlay journal's archive. */
export interface Addressee extends Recipient {
  matches: Match[] | null;
}

const routers = new WeakMap<Terms, Router>();

function routerOf(terms: Terms): Router {
  const router =
    routers.get(terms) ??
    new Router(
      terms.repositories.flatMap(({ id, receives, match }) => (receives === 'matching' && match ? { id, match } : [])),
    );
  routers.set(terms, router);
  return router;
}

export function asRecipient({
  id,
  embargo,
  agreementSignedOn,
  metadataNotices,
  packaging,
}: RepositoryTerms): Recipient {
  return { id, embargo, agreementSignedOn, metadataNotices, packageCarriesDate: carriesEmbargoDate(packaging) };
}

/** Rules may name any ISSN of the journal, also one that the article does not give. */
export function audienceOf(
  record: ArticleRecord,
  { journal, archives }: Pick<Verdict, 'journal' | 'archives'>,
  terms: Terms,
): Addressee[] {
  if (archives)
    return terms.repositories
      .filter(({ id }) => archives.includes(id))
      .map((one) => ({ ...asRecipient(one), matches: null }));
  const issns = [...new Set([...(record.issns ?? []), ...(journal?.issns ?? [])])];
  const anyChooses = terms.repositories.some(({ receives }) => receives === 'matching');
  const routed = anyChooses ? routerOf(terms).route({ ...record, issns }) : null;
  return terms.repositories.flatMap((repository) => {
    const matches = repository.receives === 'all' ? null : routed?.get(repository.id);
    return matches === undefined ? [] : { ...asRecipient(repository), matches };
  });
}

/** Who is to be served at this moment, although the embargo has not ended. */
export function earlyAudienceOf(
  { record, publisherId }: Pick<Article, 'record' | 'publisherId'>,
  verdict: Verdict,
  terms: Terms,
): EarlyService {
  const publisher = publisherIn(terms, publisherId);
  const isPossible = awaitsOnlyItsDate(verdict) && (publisher.allowsSealedDelivery || publisher.allowsMetadataNotices);
  return earlyService(verdict, isPossible ? audienceOf(record, verdict, terms) : [], publisher);
}
