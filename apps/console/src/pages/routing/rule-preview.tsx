import { Anchor, Text } from '@mantine/core';
import type { MethodResponse } from 'openapi-fetch';
import type { ReactNode } from 'react';
import type { api } from '../../api/client';
import { Notice } from '../../parts/notice';
import { Panel } from '../../parts/panel';
import { Aside, Rows } from '../../parts/rows';
import { FirstMatch } from '../../records/matches';
import { titleOf } from '../../records/names';
import { useUser } from '../../shell/user';
import { counted, figure } from '../../words/amounts';

export type Preview = MethodResponse<typeof api, 'post', '/api/v1/repositories/{id}/match/preview'>;

function Articles({
  title,
  of: { count, unreleased, examples },
}: {
  title: string;
  of: Preview['matched'];
}): ReactNode {
  const isOperator = useUser().role === 'operator';
  if (count === 0) return null;
  const hints = [
    `${counted(count, 'article')}.`,
    unreleased > 0 && `Not yet released${isOperator ? '' : ', and so not shown'}: ${figure(unreleased)}.`,
    examples.length < count - (isOperator ? 0 : unreleased) && `These are the newest ${examples.length}.`,
  ];
  return (
    <Panel title={title} hint={hints.filter(Boolean).join(' ')} flush>
      <Rows
        label={title}
        headless
        rows={examples}
        rowKey={({ id }) => id}
        columns={[
          {
            name: 'Article',
            kind: 'main',
            cell: (article) => (
              <>
                {isOperator ? (
                  <Anchor href={`/articles/${article.id}`} target="_blank">
                    {titleOf(article)}
                  </Anchor>
                ) : (
                  titleOf(article)
                )}
                <Aside>
                  <FirstMatch of={article.matches} />
                </Aside>
              </>
            ),
          },
        ]}
      />
    </Panel>
  );
}

export function RulePreview({ of: { examined, isComplete, matched, gained, lost } }: { of: Preview }): ReactNode {
  const among = `${isComplete ? '' : 'the newest '}${counted(examined, 'article')}`;
  return (
    <>
      <Notice
        tone={lost.count > 0 ? 'warning' : 'quiet'}
        role="status"
        title={`These rules would have matched ${figure(matched.count)} of ${among}`}
      >
        <Text>
          Against the saved rules: {figure(gained.count)} gained, {figure(lost.count)} lost.
        </Text>
      </Notice>
      <Articles title="Lost" of={lost} />
      <Articles title="Gained" of={gained} />
      {matched.count > gained.count && <Articles title="All that match" of={matched} />}
    </>
  );
}
