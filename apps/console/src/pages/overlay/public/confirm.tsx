import { Button, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useLocation, useParams } from 'react-router';
import { answer, api } from '../../../api/client';
import { Form } from '../../../forms/form';
import { Ending } from '../../../parts/ending';
import { Facts } from '../../../parts/facts';
import { To } from '../../../parts/links';
import { Loaded } from '../../../parts/loaded';
import { Notice } from '../../../parts/notice';
import { Page } from '../../../parts/page';
import { Panel } from '../../../parts/panel';
import { STATES } from '../paper-state';

/** Opening it changes nothing: mail scanners open links too. */
export default function ConfirmPage(): ReactNode {
  const { journal = '' } = useParams();
  const request = { params: { path: { journal } }, body: { token: useLocation().hash.slice(1) } };
  const query = useQuery({
    queryKey: ['overlay confirmation', request],
    queryFn: () => answer(api.POST('/api/v1/overlay/{journal}/confirmation', request)),
    refetchInterval: ({ state }) => state.data?.state === 'validating' && (state.data.delay ? 30_000 : 1500),
  });
  async function confirm(): Promise<void> {
    await answer(api.POST('/api/v1/overlay/{journal}/confirm', request));
  }

  return (
    <Page
      title={query.data?.state === 'unconfirmed' ? 'Is this your submission?' : 'Your submission'}
      above={<To to={`/overlay/${encodeURIComponent(journal)}`}>‹ {query.data?.journal ?? 'The journal'}</To>}
    >
      <Panel>
        <Loaded query={query}>
          {({ state, explanation, delay, title, repositoryId, paperId, version, note, path }) => (
            <Stack style={{ overflowWrap: 'anywhere' }}>
              <Facts
                of={{
                  Title: title,
                  Repository: repositoryId,
                  'Paper id': paperId,
                  Version: version,
                  'The editor writes': note && <span style={{ whiteSpace: 'pre-line' }}>{note}</span>,
                }}
              />
              {state === 'unconfirmed' ? (
                <Form
                  initial={{}}
                  submit={confirm}
                  buttons={(isBusy) => (
                    <Button type="submit" size="md" loading={isBusy}>
                      Yes, submit it
                    </Button>
                  )}
                />
              ) : (
                <Ending>
                  <Notice
                    tone={state === 'submitted' ? 'busy' : STATES[state][1]}
                    role="status"
                    title={STATES[state][0]}
                  >
                    <Text>{explanation}</Text>
                    {delay && <Text>{delay} We keep trying, and will mail you.</Text>}
                    {path && <To to={path}>Its page in the journal</To>}
                  </Notice>
                </Ending>
              )}
            </Stack>
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}
