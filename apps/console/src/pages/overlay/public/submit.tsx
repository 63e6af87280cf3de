import { Button, NativeSelect, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'react-router';
import { answer, api } from '../../../api/client';
import { Form } from '../../../forms/form';
import { useSpamProof } from '../../../forms/spam-proof';
import { Ending } from '../../../parts/ending';
import { To } from '../../../parts/links';
import { Loaded } from '../../../parts/loaded';
import { Nothing } from '../../../parts/nothing';
import { Page } from '../../../parts/page';
import { Panel } from '../../../parts/panel';
import { useJournal } from './use-journal';

type Values = Record<'repositoryId' | 'paperId' | 'email', string>;

/** A repository that sends its author here fills in the form through the address's fragment. */
function firstValues(fragment: string, ids: string[]): Values {
  const given = new URLSearchParams(fragment.slice(1));
  return {
    repositoryId: ids.find((id) => id === given.get('repositoryId')) ?? ids[0] ?? '',
    paperId: given.get('paperId') ?? '',
    email: given.get('email') ?? '',
  };
}

export default function SubmitPage(): ReactNode {
  const [[query, path], { hash }, takeProof] = [useJournal(), useLocation(), useSpamProof()];
  const [nextStep, setNextStep] = useState('');
  const back = <To to={`/overlay/${encodeURIComponent(path.journal)}`}>‹ {query.data?.title ?? 'The journal'}</To>;

  async function submit(body: Values): Promise<void> {
    const { isMailed } = await answer(
      api.POST('/api/v1/overlay/{journal}/submissions', { params: { path }, body, headers: await takeProof() }),
    );
    setNextStep(
      isMailed
        ? `We are mailing a link to ${body.email}. Your paper is submitted once you confirm it there.`
        : `This depot sends no mail. Ask its operators to pass on the link that it has written for ${body.email}.`,
    );
  }

  if (nextStep)
    return (
      <Ending>
        <Page title="Please confirm your address" above={back}>
          <Text>{nextStep}</Text>
        </Page>
      </Ending>
    );
  return (
    <Page
      title="Submit a paper"
      above={back}
      lead="There is nothing to upload: your paper stays in its repository, and the editors read it there."
    >
      <Panel>
        <Loaded query={query}>
          {({ repositories }) =>
            repositories.length === 0 ? (
              <Nothing title="The journal is in touch with no repository at present">Please try again later.</Nothing>
            ) : (
              <Form
                initial={firstValues(
                  hash,
                  repositories.map(({ repositoryId }) => repositoryId),
                )}
                submit={submit}
                buttons={(isBusy) => (
                  <Button type="submit" size="md" loading={isBusy}>
                    Submit
                  </Button>
                )}
              >
                {(form) => (
                  <>
                    <NativeSelect
                      label="Repository"
                      size="md"
                      data={repositories.map(({ repositoryId: value, name: label }) => ({ value, label }))}
                      {...form.getInputProps('repositoryId')}
                    />
                    <TextInput
                      label="The paper's id there"
                      placeholder={
                        repositories.find(({ repositoryId }) => repositoryId === form.values.repositoryId)
                          ?.paperIdBase ?? undefined
                      }
                      size="md"
                      required
                      autoCapitalize="none"
                      spellCheck={false}
                      {...form.getInputProps('paperId')}
                    />
                    <TextInput
                      label="Your e-mail address"
                      description="The one that the repository has for this paper. That is how we know that you are an author."
                      type="email"
                      size="md"
                      required
                      autoComplete="email"
                      {...form.getInputProps('email')}
                    />
                  </>
                )}
              </Form>
            )
          }
        </Loaded>
      </Panel>
    </Page>
  );
}
