import { TRANSITIONS } from '@peer/domain';
import { DELIVERY_MESSAGE, DELIVERY_REASON } from '../console/delivery-standing.js';
import { among, statesOf } from '../filters.js';
import { ARTICLE_FILTERS } from './articles.js';
import { CHANGED_AT, columnsIn, type Dataset, MESSAGE, REASON, revised } from './dataset.js';

const column = columnsIn('d');

export const DELIVERIES: Dataset = {
  description: "Each released article's way to each repository.",
  from: 'deliveries d JOIN articles a ON a.id = d.article_id JOIN repositories r ON r.id = d.repository_id',
  columns: [
    column('id', 'integer', "The depot's number for the delivery."),
    column('article_id', 'integer', 'The article.', { references: 'articles' }),
    column('doi', 'string', "The article's DOI.", { sql: 'a.doi' }),
    column('repository', 'string', "The repository's id.", { sql: 'd.repository_id' }),
    column('state', 'string', `One of ${statesOf(TRANSITIONS.delivery).join(', ')}.`),
    column('reason', 'string', REASON, { sql: DELIVERY_REASON }),
    column('attempts', 'integer', 'The attempts used up. One that found the repository down is not counted.'),
    column('location', 'string', "The address of the deposit's entry in the repository."),
    column('landing_url', 'string', "The article's page in the repository."),
    column('pdf_url', 'string', 'The address of the PDF in the repository.'),
    column('message', 'string', MESSAGE, { sql: DELIVERY_MESSAGE }),
    column('created_at', 'datetime', 'When the delivery was made due.'),
    column('changed_at', 'datetime', CHANGED_AT),
    column('identifier', 'string', "The repository's own id for the article, from its acknowledgement."),
    column('arrived_at', 'datetime', 'When the repository was first known to have accepted it.'),
    column('matched_author', 'string', "The first author who matched the repository's rules.", {
      sql: "d.matches -> 0 ->> 'author'",
    }),
    column('matched_text', 'string', 'The affiliation, domain, funder or journal that matched first.', {
      sql: "d.matches -> 0 ->> 'text'",
    }),
    column('matches', 'object', 'Up to ten matches, each with its rule, value, author and text.'),
    column('sealed_until', 'date', "The embargo's end as its package states it, if that left as a sealed parcel."),
  ],
  filters: {
    ...ARTICLE_FILTERS,
    repository: among('d.repository_id'),
    state: among('d.state', statesOf(TRANSITIONS.delivery)),
    reason: among(DELIVERY_REASON),
    since: {
      condition: (since) =>
        `d.changed_at >= ${since} OR d.id IN ${revised('delivery', since)} OR d.article_id IN ${revised('doi', since)}
         OR d.state = 'pending' AND d.repository_id IN (SELECT repository_id FROM revisions WHERE subject = 'repository' AND at >= ${since})`,
    },
  },
};
