import { among } from '../filters.js';
import { ARTICLE_FILTERS } from './articles.js';
import { columnsIn, type Dataset, revised } from './dataset.js';

const column = columnsIn('q');

export const USAGE: Dataset = {
  description: "Each request in the repositories' logs, also those of robots and those for other documents.",
  feature: 'usage',
  from: `usage_requests q JOIN usage_documents o ON o.id = q.document
    LEFT JOIN articles a ON a.id = o.article_id LEFT JOIN journals j ON j.id = a.journal_id`,
  columns: [
    column('id', 'integer', "The depot's number for the request."),
    column('doi', 'string', "The article's DOI. Empty for another document.", { sql: 'a.doi' }),
    column('repository', 'string', "The repository's id.", { sql: 'q.repository_id' }),
    column('time', 'datetime', 'When the request came.'),
    column('request', 'string', 'The request line, as the log has it.'),
    column('status', 'integer', "The answer's status code."),
    column('referer', 'string', 'The page that led to it.'),
    column('user_agent', 'string', 'What the client calls itself.'),
    column('ip_hash', 'string', "A hash of the client's address. Empty where the log has only a masked one."),
    column('robot', 'boolean', 'Whether the user agent was on the list of robots when the log came.'),
    column('article_id', 'integer', 'The article.', { sql: 'a.id', references: 'articles' }),
    column('pathway', 'string', "Who deposits its journal's articles: publisher or author.", { sql: 'j.pathway' }),
    column('tied_by', 'string', 'What shows the article: name, receipt or mapping. Or ambiguous, where two fit.', {
      sql: 'o.tied_by',
    }),
    column('download', 'boolean', 'Whether the charts count it: a GET of a full text, answered 200, by no robot.', {
      sql: `(q.status = 200 AND NOT q.robot AND q.request LIKE 'GET %'
        AND (o.format = 'pdf' OR o.format = 'unknown' AND o.article_id IS NOT NULL))`,
    }),
    column('host', 'string', "The client's network, such as 128.40.47.xxx."),
    column('user_hash', 'string', 'A hash of the name of a user who was signed in.'),
    column('bytes', 'integer', 'The size of the answer.'),
  ],
  filters: {
    ...ARTICLE_FILTERS,
    repository: among('q.repository_id'),
    since: {
      condition: (since) =>
        `q.upload_id IN (SELECT id FROM usage_uploads WHERE received_at >= ${since}) OR o.changed_at >= ${since}
         OR a.id IN ${revised('doi', since)} OR j.id IN ${revised('journal', since)}`,
    },
  },
};
