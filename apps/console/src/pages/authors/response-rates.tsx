import { IconPercentage } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { type Read, useRead } from '../../api/use-read';
import { Bar } from '../../parts/bar';
import { Download } from '../../parts/download';
import { To } from '../../parts/links';
import { Loaded } from '../../parts/loaded';
import { Nothing } from '../../parts/nothing';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { Rows } from '../../parts/rows';
import { counted, figure } from '../../words/amounts';

type Rate = Read<'/api/v1/research/response-rates'>[number];

const percent = new Intl.NumberFormat('en-GB', { style: 'percent', minimumFractionDigits: 1 });

function inAll(rates: Rate[]): string {
  const sum = (key: 'eligible' | 'deposited'): number => rates.reduce((total, rate) => total + rate[key], 0);
  if (sum('eligible') === 0) return 'No article is eligible yet.';
  const share = percent.format(sum('deposited') / sum('eligible'));
  return `Authors have deposited ${figure(sum('deposited'))} of ${counted(sum('eligible'), 'eligible article')}: ${share}.`;
}

export default function ResponseRates(): ReactNode {
  return (
    <Page
      title="Author response"
      lead="An article is eligible when its metadata is complete and it passes the filter. Unmatched deposits, and those reported as made elsewhere, are not in the rate."
      actions={<Download href="/api/v1/exports/author-deposits">All deposits as CSV</Download>}
    >
      <Loaded query={useRead('/api/v1/research/response-rates')}>
        {(rates) => (
          <Panel title="By journal" hint={inAll(rates)} flush>
            <Rows
              label="Response by journal"
              rows={rates}
              rowKey={({ journalId }) => journalId}
              empty={<Nothing icon={IconPercentage} title="No journal is on the author pathway" />}
              columns={[
                {
                  name: 'Journal',
                  kind: 'main',
                  cell: ({ journalId, journal }) => <To to={`/articles?journal=${journalId}`}>{journal}</To>,
                },
                { name: 'Eligible', kind: 'number', cell: ({ eligible }) => figure(eligible) },
                { name: 'Deposited', kind: 'number', cell: ({ deposited }) => figure(deposited) },
                {
                  name: 'Rate',
                  kind: 'number',
                  width: '9rem',
                  cell: ({ rate, deposited, eligible }) =>
                    rate === null ? (
                      '–'
                    ) : (
                      <>
                        {percent.format(rate)}
                        <Bar parts={[['good', deposited]]} whole={eligible} />
                      </>
                    ),
                },
                { name: 'Unmatched', kind: 'number', cell: ({ unmatched }) => figure(unmatched) },
                { name: 'Elsewhere', kind: 'number', cell: ({ elsewhere }) => figure(elsewhere) },
              ]}
            />
          </Panel>
        )}
      </Loaded>
    </Page>
  );
}
