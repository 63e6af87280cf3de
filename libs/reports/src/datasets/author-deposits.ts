import { AUTHOR_DEPOSIT_STATES } from '@peer/domain';
import { among } from '../filters.js';
import { columnsIn, type Dataset, REASON, revised } from './dataset.js';

const column = columnsIn('p');
const JOURNAL = 'coalesce(a.journal_id, p.journal_id)';
const PERSONAL = { guarded: 'address' } as const;

export const AUTHOR_DEPOSITS: Dataset = {
  description: 'What authors have deposited here, and what they have reported as deposited elsewhere.',
  feature: 'authors',
  from: `author_deposits p LEFT JOIN articles a ON a.id = p.article_id LEFT JOIN journals j ON j.id = ${JOURNAL}`,
  columns: [
    column('id', 'integer', "The depot's number for the deposit."),
    column('state', 'string', `One of ${AUTHOR_DEPOSIT_STATES.join(', ')}. A reported one was made elsewhere.`),
    column('reason', 'string', REASON),
    column('journal_id', 'integer', "The article's journal, else the one that the author chose.", {
      sql: JOURNAL,
      references: 'journals',
    }),
    column('journal', 'string', "That journal's title.", { sql: 'j.title' }),
    column('title', 'string', 'The title, as the author gave it.'),
    column('doi', 'string', "The article's DOI, else the one that the author gave.", { sql: 'coalesce(a.doi, p.doi)' }),
    column('article_id', 'integer', 'The article that it was matched to.', { references: 'articles' }),
    column('matched_by', 'string', 'Who made the match: depot or operator.'),
    column('url', 'string', 'Where a reported deposit is.'),
    column('size', 'integer', "The PDF's size in bytes."),
    column('received_at', 'datetime', 'When it came.'),
    column('confirmed_at', 'datetime', 'When the author confirmed the e-mail address.'),
    column('matched_at', 'datetime', 'When it was matched.'),
    column('links_mailed_at', 'datetime', 'When the author was mailed the links.'),
    column('erased_at', 'datetime', "When the person's details were erased."),
    column('changed_at', 'datetime', 'When any of its own values last changed.'),
    column('name', 'string', "The author's name, as given.", PERSONAL),
    column('email', 'string', "The author's e-mail address.", PERSONAL),
  ],
  filters: {
    publisher: { ...among(JOURNAL), asJournals: true },
    journal: among(JOURNAL),
    subject: among(JOURNAL),
    state: among('p.state', [...AUTHOR_DEPOSIT_STATES]),
    reason: among('p.reason'),
    since: {
      condition: (since) =>
        `p.changed_at >= ${since} OR a.changed_at >= ${since} OR a.id IN ${revised('article', since)}
         OR j.id IN ${revised('journal', since)}`,
    },
  },
};
