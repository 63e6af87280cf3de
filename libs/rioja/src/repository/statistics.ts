import { DAY_MS } from '@peer/domain';
import { block, leaf, type Markup } from '@peer/metadata';
import type { EntityManager } from '@peer/store';
import { countDownloadsSince, readMonthlyDownloads } from '@peer/usage';
import type { Paper } from './paper.js';

const PERIOD_DAYS = { week: 7, month: 30, year: 365 };

export async function statistics(manager: EntityManager, { id }: Paper): Promise<Markup | undefined> {
  const counts: [period: string, downloads: number][] = [];
  for (const [period, days] of Object.entries(PERIOD_DAYS))
    counts.push([period, await countDownloadsSince(manager, id, new Date(Date.now() - days * DAY_MS))]);
  const months = await readMonthlyDownloads(manager, id);
  counts.push(['total', months.reduce((sum, { downloads }) => sum + downloads, 0)]);
  return block(
    'statistics',
    {},
    counts.map(([period, downloads]) => leaf(`downloads-${period}`, {}, String(downloads))),
  );
}
