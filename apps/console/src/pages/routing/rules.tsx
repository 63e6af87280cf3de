import { Button, Group, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useParams } from 'react-router';
import { ActButton, DialogButton } from '../../acts/act-button';
import { answer, api } from '../../api/client';
import type { MatchRules } from '../../api/shapes';
import { useRead } from '../../api/use-read';
import { type Fields, Form } from '../../forms/form';
import { Loaded } from '../../parts/loaded';
import { Notice } from '../../parts/notice';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { useUser } from '../../shell/user';
import { RuleFields } from './rule-fields';
import { RuleImport } from './rule-import';
import { countOf, linesOf, type RuleLines, rulesIn } from './rule-lines';
import { type Preview, RulePreview } from './rule-preview';

function addTo(form: Fields<RuleLines>, rules: MatchRules): number {
  const before = form.getValues();
  const after = linesOf(rulesIn(before), rules);
  form.setValues(after);
  return countOf(after) - countOf(before);
}

/** Only the rules whose preview is on the page can be saved. */
function Editor({ id, saved }: { id: string; saved: MatchRules }): ReactNode {
  const [tried, setTried] = useState<{ match: MatchRules; preview: Preview } | null>(null);
  const params = { path: { id } };

  async function tryOut(lines: RuleLines): Promise<void> {
    const match = rulesIn(lines);
    setTried({
      match,
      preview: await answer(api.POST('/api/v1/repositories/{id}/match/preview', { params, body: { match } })),
    });
  }

  async function save(match: MatchRules): Promise<void> {
    await answer(api.PUT('/api/v1/repositories/{id}/match', { params, body: { match } }));
    setTried(null);
  }

  return (
    <Form
      initial={linesOf(saved)}
      submit={tryOut}
      buttons={(isBusy, form) => {
        const draft = rulesIn(form.values);
        const isTried = tried !== null && JSON.stringify(tried.match) === JSON.stringify(draft);
        return (
          <>
            <Group gap="xs">
              <DialogButton
                size="sm"
                mr="auto"
                dialog={<RuleImport id={id} ror={draft.ror ?? []} add={(rules) => addTo(form, rules)} />}
              >
                Import names
              </DialogButton>
              <Button type="submit" variant={isTried ? 'default' : 'filled'} loading={isBusy}>
                Preview
              </Button>
              <ActButton
                size="sm"
                variant="filled"
                disabled={!isTried}
                act={() => save(draft)}
                done="The rules are saved."
              >
                Save
              </ActButton>
            </Group>
            {isTried ? (
              <RulePreview of={tried.preview} />
            ) : (
              <Text c="dimmed" ta="right">
                Preview the rules to save them.
              </Text>
            )}
          </>
        );
      }}
    >
      {(form) => (
        <Panel>
          <Stack>
            <RuleFields form={form} />
          </Stack>
        </Panel>
      )}
    </Form>
  );
}

export default function Rules(): ReactNode {
  const [{ id = '' }, { role }] = [useParams(), useUser()];
  const query = useRead('/api/v1/repositories/{id}/match', { path: { id } });
  return (
    <Page
      title={query.data ? `Rules of ${query.data.name}` : 'Rules'}
      lead="An article matches when one rule fits any of its authors, its funders or its journal."
    >
      <Loaded query={query}>
        {({ receives, match }) => (
          <>
            {receives !== 'matching' && (
              <Notice
                tone="quiet"
                title={`This repository receives ${receives === 'all' ? 'every article' : 'only overlay papers'}`}
              >
                <Text>
                  The rules apply once {role === 'operator' ? 'you set' : 'an operator sets'} it to receive only what
                  matches.
                </Text>
              </Notice>
            )}
            <Editor id={id} saved={match} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
