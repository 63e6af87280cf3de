import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { answer, api } from '../api/client';
import { Report } from '../forms/dialog';
import { type Ending, FormDialog } from '../forms/form-dialog';
import { Outside } from '../parts/links';
import { Notice } from '../parts/notice';
import { Aside, Rows } from '../parts/rows';
import { State } from '../parts/state';
import { titleOf } from '../records/names';
import { moment } from '../words/dates';
import { ended, inBatches, nameOf, Refusals, summaryOf, type Targets, Why } from './targets';

async function withdraw(targets: Targets, why: string): Promise<Ending> {
  const outcomes = await inBatches(targets, (ids) =>
    answer(api.POST('/api/v1/articles/withdraw', { body: { ids, why } })),
  );
  const left = outcomes.flatMap((outcome) => outcome.left);
  if (left.length === 0) return ended(targets, outcomes, 'Withdrew');
  return (
    <Report title="Withdrawn" lead={summaryOf(targets, outcomes, 'Withdrew')} wide>
      <Refusals outcomes={outcomes} />
      <Notice tone="warning" title="These repositories have it already, or may have it">
        <Text>The depot cannot take a deposit back. Ask their managers to remove it.</Text>
      </Notice>
      <Rows
        label="Deliveries that have left"
        rows={left}
        rowKey={({ id }) => id}
        columns={[
          {
            name: 'Repository',
            kind: 'main',
            cell: (delivery) => (
              <>
                {delivery.repositoryName}
                <Aside>{titleOf(delivery)}</Aside>
              </>
            ),
          },
          {
            name: 'State',
            cell: ({ state, downloadedAt }) => (
              <>
                <State of="delivery" is={state} />
                <Aside>{downloadedAt && `Downloaded on ${moment(downloadedAt)}`}</Aside>
              </>
            ),
          },
          {
            name: 'Record',
            cell: ({ landingUrl, identifier }) =>
              landingUrl ? <Outside href={landingUrl}>Landing page</Outside> : identifier,
          },
        ]}
      />
    </Report>
  );
}

export function Withdraw({ targets }: { targets: Targets }): ReactNode {
  return (
    <FormDialog
      title="Withdraw"
      lead={nameOf(targets)}
      verb="Withdraw for good"
      grave
      initial={{ why: '' }}
      submit={({ why }) => withdraw(targets, why)}
    >
      {(form) => (
        <>
          <Text>
            This cannot be undone. Every delivery that has not left is cancelled, and you are shown who has the article
            already.
          </Text>
          <Why required data-autofocus {...form.getInputProps('why')} />
        </>
      )}
    </FormDialog>
  );
}
