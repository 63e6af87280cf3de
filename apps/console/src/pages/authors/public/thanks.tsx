import { Anchor, List, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Notice } from '../../../parts/notice';
import { Page } from '../../../parts/page';
import { Panel } from '../../../parts/panel';
import { counted } from '../../../words/amounts';
import { Ending } from '../../../parts/ending';
import type { Offer } from './journal-field';

export interface Receipt {
  journalId: number;
  email: string;
  trackingUrl: string;
  isConfirmationMailed: boolean;
}

function when(embargoMonths: number | null | undefined): string {
  if (embargoMonths === 0) return 'Once the article is published: this journal has no embargo.';
  if (!embargoMonths) return 'When the embargo that the publisher sets for the article has ended.';
  return `${counted(embargoMonths, 'month')} after the article is published, when the journal's embargo ends. The publisher may set another period for a single article.`;
}

function NextStep({ email, isConfirmationMailed, sendsMail }: Receipt & Pick<Offer, 'sendsMail'>): ReactNode {
  const unsent = sendsMail
    ? `${email} has had several mails from us today, so we have not sent another. `
    : 'This depot sends no mail. ';
  if (isConfirmationMailed && sendsMail)
    return (
      <Notice tone="busy" title="Please confirm your address">
        <Text>
          We have sent a link to {email}. When your manuscript has appeared, you get one more mail, with all its links.
        </Text>
      </Notice>
    );
  return (
    <Notice tone="good" title="There is nothing more for you to do">
      <Text>{email && unsent}A person will check the deposit.</Text>
    </Notice>
  );
}

/** Made from the journal table alone, so it shows nothing of what publishers have sent. */
export function Thanks({ receipt, offer }: { receipt: Receipt; offer: Offer }): ReactNode {
  const { journals, repositories, othersChoose } = offer;
  return (
    <Ending>
      <Page title="Thank you" lead="The depot has your manuscript.">
        <NextStep {...receipt} sendsMail={offer.sendsMail} />
        <Panel title="When it will appear">
          <Text>{when(journals.find(({ id }) => id === receipt.journalId)?.embargoMonths)}</Text>
          <Text mt="xs">
            Until then it is not public. It is first matched with the publisher&apos;s record, which must show that the
            article is eligible.
          </Text>
        </Panel>
        <Panel title="Where it will appear">
          {repositories.length > 0 && (
            <List size="sm">
              {repositories.map((name, place) => (
                <List.Item key={place}>{name}</List.Item>
              ))}
            </List>
          )}
          {othersChoose && (
            <Text mt="xs">
              In each participating repository that collects for the authors&apos; institutions, funders or journal.
            </Text>
          )}
          {repositories.length === 0 && !othersChoose && <Text>No repository has joined yet.</Text>}
        </Panel>
        <Panel title="Follow it" hint="Keep this link. It shows how your deposit stands.">
          <Anchor href={receipt.trackingUrl}>{receipt.trackingUrl}</Anchor>
        </Panel>
      </Page>
    </Ending>
  );
}
