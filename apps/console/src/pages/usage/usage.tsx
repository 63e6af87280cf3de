import { Button, SimpleGrid } from '@mantine/core';
import { IconChartHistogram, IconDownload, IconFileUpload } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useNames } from '../../api/use-names';
import { type Read, useRead } from '../../api/use-read';
import { type Filter, FilterBar, useFilterValues } from '../../lists/filter-bar';
import { PATHWAYS, usePartyFilter } from '../../lists/known-filters';
import { NO_MATCH } from '../../lists/list-page';
import { addressOf, useFilters } from '../../lists/use-filters';
import { ColumnsChart, type Series } from '../../parts/columns-chart';
import { Loaded } from '../../parts/loaded';
import { Nothing } from '../../parts/nothing';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { Dot } from '../../parts/pill';
import { titleOf } from '../../records/names';
import { useUser } from '../../shell/user';
import { counted, figure } from '../../words/amounts';
import { spoken } from '../../words/codes';
import { calendarDate, monthsAfter } from '../../words/dates';
import { ArticleDownloads, DownloadRows } from './download-rows';

type Downloads = Read<'/api/v1/usage/downloads'>;
type Month = Downloads['months'][number];
type Chosen = Record<string, string>;

/** A wrong clock can put one line decades away. */
const LONGEST_GAP_SHOWN = 24;

function withEmptyMonths(months: Month[]): Month[] {
  return months.flatMap((one, place) => {
    const next = months[place + 1]?.month ?? one.month;
    const gap = Array.from({ length: LONGEST_GAP_SHOWN }, (_, more) => monthsAfter(one.month, more + 1));
    const empty = gap.filter((month) => month < next).map((month) => ({ month, downloads: 0, robots: 0, others: 0 }));
    return [one, ...empty];
  });
}

function Months({ downloads: { total, months }, chosen }: { downloads: Downloads; chosen: Chosen }): ReactNode {
  const to = ({ month }: Month): string => addressOf('/usage', { ...chosen, from: month, to: month });
  const series: Series<Month>[] = [
    { label: 'By people', tone: 'busy', count: ({ downloads }) => downloads, to },
    { label: 'By robots', tone: 'quiet', count: ({ robots }) => robots, to },
  ];
  const points = withEmptyMonths(months);
  const chart = (label: string, shown: Series<Month>[], height?: number): ReactNode => (
    <ColumnsChart
      summary={`${label}: ${months.map((one) => `${figure(shown[0]?.count(one) ?? 0)} in ${calendarDate(one.month)}`).join(', ')}`}
      points={points}
      name={({ month }) => calendarDate(month)}
      series={shown}
      height={height}
    />
  );
  return (
    <>
      <Panel
        title={`${counted(total.downloads, 'download')} of the depot's articles`}
        hint={
          <>
            <Dot tone="busy" /> By people. <Dot tone="quiet" /> Robots made {figure(total.robots)} more.
          </>
        }
      >
        {chart('Downloads by month', series)}
      </Panel>
      {total.others > 0 && (
        <Panel title={`${counted(total.others, 'download')} of other PDFs`} hint="The baseline, without robots.">
          {chart(
            'Other PDFs by month',
            [{ label: 'Other PDFs', tone: 'waiting', count: ({ others }) => others, to }],
            130,
          )}
        </Panel>
      )}
    </>
  );
}

function useUsageFilters(): Filter[] {
  const [{ article }] = useFilters();
  const named = useRead(
    '/api/v1/usage/articles',
    { query: { article: Number(article) } },
    { enabled: Boolean(article) },
  );
  const choices = (named.data?.items ?? []).map((one) => ({ value: String(one.id), label: titleOf(one) }));
  return [
    ...usePartyFilter('repository'),
    { name: 'pathway', label: 'Pathway', kind: PATHWAYS },
    { name: 'from', label: 'From', kind: 'period' },
    { name: 'to', label: 'Until', kind: 'period' },
    ...(article ? [{ name: 'article', label: 'Article', kind: choices }] : []),
  ];
}

/** A year stands for its first or its last month. */
function inMonths({ from, to, ...others }: Chosen): Chosen {
  const month = (period: string, ofYear: string): string => (period.length === 4 ? `${period}-${ofYear}` : period);
  return { ...others, ...(from && { from: month(from, '01') }), ...(to && { to: month(to, '12') }) };
}

export default function Usage(): ReactNode {
  const [{ role }, names, filters] = [useUser(), useNames(), useUsageFilters()];
  const chosen = inMonths(useFilterValues(filters));
  const query = useRead('/api/v1/usage/downloads', { query: chosen }, { steady: true });
  const empty = (
    <Nothing icon={IconChartHistogram} title="No downloads yet">
      They are counted from the web server logs that repositories send.
    </Nothing>
  );
  return (
    <Page
      title="Downloads"
      lead="A download is a GET of a full text that was answered with 200. Months are in UTC."
      actions={
        <>
          <Button
            component={Link}
            to="/usage/logs"
            variant="default"
            leftSection={<IconFileUpload size={16} aria-hidden />}
          >
            Logs
          </Button>
          {role !== 'repository' && (
            <Button
              component={Link}
              to={addressOf('/exports', { dataset: 'usage', repository: chosen.repository, pathway: chosen.pathway })}
              variant="default"
              leftSection={<IconDownload size={16} aria-hidden />}
            >
              Export requests
            </Button>
          )}
        </>
      }
    >
      <FilterBar filters={filters} />
      <Loaded query={query}>
        {(downloads) =>
          downloads.months.length === 0 ? (
            <Panel>{Object.keys(chosen).length > 0 ? NO_MATCH : empty}</Panel>
          ) : (
            <>
              <Months downloads={downloads} chosen={chosen} />
              <SimpleGrid cols={{ base: 1, md: role === 'repository' ? 1 : 2 }}>
                {role !== 'repository' && (
                  <Panel title="By repository" flush>
                    <DownloadRows
                      by="repository"
                      chosen={chosen}
                      groups={downloads.repositories.map(({ repository: key, ...sums }) => ({
                        key,
                        name: names.repository(key),
                        ...sums,
                      }))}
                    />
                  </Panel>
                )}
                <Panel title="By pathway" flush>
                  <DownloadRows
                    by="pathway"
                    chosen={chosen}
                    groups={downloads.pathways.map(({ pathway: key, ...sums }) => ({
                      key,
                      name: spoken(key),
                      ...sums,
                    }))}
                  />
                </Panel>
              </SimpleGrid>
              <ArticleDownloads chosen={chosen} />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
