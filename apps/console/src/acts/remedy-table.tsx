import type { ComponentType, ReactNode } from 'react';
import type { ArticleDetail, Remedy } from '../api/shapes';
import { useRead } from '../api/use-read';
import { OnceRead } from '../forms/once-read';
import { Correct } from './correct';
import { AddJournalOf, EditJournalOf } from './mend-journal';
import { PlainAct } from './plain-act';
import { ReplacePdf } from './replace-pdf';
import { SetCountry, SetDate, SetEmbargo, SetJournal } from './set-value';
import type { Targets } from './targets';
import { Withdraw } from './withdraw';

export interface Offer {
  label: string;
  dialog: (targets: Targets) => ReactNode;
  /** It makes no sense for several at once. */
  onlyOne?: boolean;
}

type ArticleDialog = ComponentType<{ article: ArticleDetail }>;

function WithArticle({ title, id, Content }: { title: string; id: number; Content: ArticleDialog }): ReactNode {
  return (
    <OnceRead title={title} query={useRead('/api/v1/articles/{id}', { path: { id } })}>
      {(article) => <Content article={article} />}
    </OnceRead>
  );
}

function forOne(label: string, Content: ArticleDialog): Offer {
  return {
    label,
    onlyOne: true,
    dialog: ({ ids: [id = 0] }) => <WithArticle title={label} id={id} Content={Content} />,
  };
}

function forMany(label: string, Content: ComponentType<{ targets: Targets }>): Offer {
  return { label, dialog: (targets) => <Content targets={targets} /> };
}

function plain(label: string, act: Parameters<typeof PlainAct>[0]['act']): Offer {
  return { label, dialog: (targets) => <PlainAct act={act} targets={targets} /> };
}

const OFFERS: Record<Remedy, Offer> = {
  'add-journal': forOne('Add the journal', AddJournalOf),
  'edit-journal': forOne('Edit the journal', EditJournalOf),
  'set-country': forMany('Set the country', SetCountry),
  'set-date': forMany('Set the date', SetDate),
  'set-embargo': forMany('Set the embargo', SetEmbargo),
  correct: forOne('Correct', Correct),
  'replace-pdf': forOne('Add the PDF', ReplacePdf),
  'lift-hold': plain('Lift the hold', 'lift-hold'),
  withdraw: forMany('Withdraw', Withdraw),
  reprocess: plain('Read again', 'reprocess'),
  retry: plain('Retry', 'retry'),
  'mark-arrived': plain('Mark as arrived', 'mark-arrived'),
  'send-again': plain('Send again', 'send-again'),
  'replace-lost': plain('Send again', 'replace-lost'),
  dismiss: plain('Dismiss', 'dismiss'),
};

const CHOOSE_JOURNAL = forMany('Choose another journal', SetJournal);

export function offersFor({
  remedies,
  reason,
}: {
  remedies: Remedy[];
  reason: string | null;
}): (Offer & { remedy: Remedy })[] {
  return remedies.map((remedy) => ({
    remedy,
    ...(remedy === 'correct' && reason?.endsWith('-journal') ? CHOOSE_JOURNAL : OFFERS[remedy]),
  }));
}
