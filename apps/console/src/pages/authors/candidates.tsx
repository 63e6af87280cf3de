import { Divider, Group, Stack, Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { ActButton, DialogButton } from '../../acts/act-button';
import { answer, api } from '../../api/client';
import { useRead } from '../../api/use-read';
import { SearchBox } from '../../lists/search-box';
import { useFilters } from '../../lists/use-filters';
import { Facts } from '../../parts/facts';
import { To } from '../../parts/links';
import { Loaded } from '../../parts/loaded';
import { Panel } from '../../parts/panel';
import { Pill } from '../../parts/pill';
import { State } from '../../parts/state';
import { Accept, type Candidate } from './decisions';
import type { Deposit } from './deposit-state';

const AUTHORS_SHOWN = 12;

function Signs({ article, deposit }: { article: Candidate; deposit: Deposit }): ReactNode {
  const { sameDoi, sameTitle, similarity, sameJournal, namesAuthor, givesAddress, isOnAuthorPathway, hasAuthorPdf } =
    article;
  const signs: (false | [boolean, string])[] = [
    sameDoi !== null && [sameDoi, sameDoi ? 'Same DOI' : 'Another DOI'],
    [sameTitle, sameTitle && similarity === 1 ? 'Same title' : `Title ${Math.floor(100 * similarity)}% alike`],
    deposit.name !== null && [namesAuthor, namesAuthor ? 'Names the author' : 'Does not name the author'],
    deposit.email !== null && [givesAddress, givesAddress ? 'Gives the address' : 'Does not give the address'],
    !sameJournal && [false, 'Another journal'],
    !isOnAuthorPathway && [false, 'Not on the author pathway'],
    hasAuthorPdf && !deposit.articleId && [false, 'Has a deposit already'],
  ];
  return (
    <Group gap={6}>
      {signs
        .filter((sign) => sign !== false)
        .map(([agrees, words]) => (
          <Pill key={words} tone={agrees ? 'good' : 'warning'}>
            {words}
          </Pill>
        ))}
    </Group>
  );
}

function Compared({ article, deposit }: { article: Candidate; deposit: Deposit }): ReactNode {
  const { id, title, authors, emails, doi, journal, state } = article;
  const more = authors.length > AUTHORS_SHOWN ? `, and ${authors.length - AUTHORS_SHOWN} more` : '';
  return (
    <Stack gap="sm" role="group" aria-label={title ?? `Article ${id}`}>
      <Facts
        of={{
          Title: <To to={`/articles/${id}`}>{title ?? `Article ${id}`}</To>,
          Authors: authors.slice(0, AUTHORS_SHOWN).join(', ') + more,
          'E-mail': emails.join(', '),
          DOI: doi,
          Journal: journal,
          State: <State of="article" is={state} />,
        }}
      />
      <Signs article={article} deposit={deposit} />
      {!deposit.articleId && article.isOnAuthorPathway && (
        <Group>
          <DialogButton variant="filled" dialog={<Accept deposit={deposit} article={article} />}>
            Accept this match
          </DialogButton>
        </Group>
      )}
    </Stack>
  );
}

export function Candidates({ deposit }: { deposit: Deposit }): ReactNode {
  const [{ q: words }] = useFilters();
  const q = deposit.articleId ? undefined : words;
  const path = { id: deposit.id };
  const candidates = useRead('/api/v1/author-deposits/{id}/candidates', { path, query: { q } }, { everySeconds: 15 });
  const articleIds = candidates.data?.map(({ id }) => id) ?? [];
  const dismiss = (): Promise<unknown> =>
    answer(api.POST('/api/v1/author-deposits/{id}/dismiss', { params: { path }, body: { articleIds } }));
  return (
    <Panel
      title="From the publisher"
      hint={deposit.articleId ? 'The article that it is matched to.' : 'The best candidates come first.'}
      aside={
        deposit.state === 'review' &&
        !q &&
        articleIds.length > 0 && (
          <ActButton act={dismiss} done="The deposit waits for another article.">
            None of these
          </ActButton>
        )
      }
    >
      <Stack>
        <Loaded query={candidates}>
          {(articles) =>
            articles.length === 0 ? (
              <Text c="dimmed">{q ? 'No article has all these words.' : 'There is no article to show.'}</Text>
            ) : (
              articles.map((article, place) => (
                <Fragment key={article.id}>
                  {place > 0 && <Divider />}
                  <Compared article={article} deposit={deposit} />
                </Fragment>
              ))
            )
          }
        </Loaded>
        {!deposit.articleId && (
          <Group>
            <SearchBox hint="Choose another: title, author or DOI" />
          </Group>
        )}
      </Stack>
    </Panel>
  );
}
