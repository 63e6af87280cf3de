import { counted } from '@peer/domain';
import { readUnserved } from '@peer/reports';
import { columns } from '../columns.js';
import { withDatabase } from '../with-store.js';

export async function organisations({ limit, json }: { limit: number; json?: boolean }): Promise<void> {
  const report = await withDatabase(({ manager }) => readUnserved(manager, limit));
  if (json) return console.log(JSON.stringify(report));
  const among = `${report.isComplete ? '' : 'the newest '}${counted(report.examined, 'article')}`;
  if (report.organisations.length === 0) return console.log(`No organisation lacks a repository, in ${among}.`);
  const rows = report.organisations.map(({ articles, country, name, ror }) => [
    String(articles),
    country ?? '',
    ror && ror !== name ? `${name} (${ror})` : name,
  ]);
  console.log(`Organisations without a repository, in ${among}:`);
  console.log(columns([['Articles', 'Country', 'Organisation'], ...rows]));
}
