import { Progress, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Named } from '../../acts/repository-acts';
import { answer, api } from '../../api/client';
import { useRead } from '../../api/use-read';
import { Report } from '../../forms/dialog';
import { FormDialog } from '../../forms/form-dialog';
import { OnceRead } from '../../forms/once-read';
import { counted, figure } from '../../words/amounts';

export function Backfill({ repository: { id, name } }: { repository: Named }): ReactNode {
  const [title, params] = [`Backfill of ${name}`, { path: { id } }];
  const submit = (): Promise<string> =>
    answer(api.POST('/api/v1/repositories/{id}/backfill', { params })).then(
      () => `The earlier articles are being queued for ${name}.`,
    );
  return (
    <OnceRead title={title} query={useRead('/api/v1/repositories/{id}/backfill', params, { everySeconds: 5 })}>
      {({ count, unexamined, removed, running }) => {
        const gone = removed > 0 && ` Left out: ${counted(removed, 'article')} whose files retention has removed.`;
        if (running)
          return (
            <Report title={title} lead="It is under way, and goes on when you close this.">
              <Progress
                value={Math.min(100, (100 * (running.queued + running.skipped)) / running.expected)}
                aria-label="Queued"
              />
              <Text>
                {figure(running.queued)} of {counted(running.expected, 'article')} are queued.
              </Text>
            </Report>
          );
        if (count + unexamined === 0)
          return (
            <Report title={title}>
              <Text>It lacks no released article that it is to have.{gone}</Text>
            </Report>
          );
        return (
          <FormDialog
            title={title}
            verb={unexamined > 0 ? 'Send what matches' : `Send ${counted(count, 'article')}`}
            initial={{}}
            submit={submit}
          >
            {() => (
              <Text>
                {name} has not been sent {counted(count, 'released article')}
                {unexamined > 0 && `, and may match others among ${counted(unexamined, 'older article')}`}. Each is
                checked again before it leaves. A deposit cannot be taken back.{gone}
              </Text>
            )}
          </FormDialog>
        );
      }}
    </OnceRead>
  );
}
