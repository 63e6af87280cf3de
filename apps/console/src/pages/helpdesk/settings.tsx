import { Checkbox, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { DialogButton } from '../../acts/act-button';
import { answer, api } from '../../api/client';
import type { Settings } from '../../api/shapes';
import { applied } from '../../forms/applied';
import { FormDialog } from '../../forms/form-dialog';
import { changedFrom, listIn } from '../../forms/values';
import { Facts } from '../../parts/facts';
import { Panel } from '../../parts/panel';
import { type Topic, TOPIC_KEYS, TOPICS } from './topics';

type Props = Pick<Settings, 'helpdesk'>;

function byTopic<Value>(valueOf: (topic: Topic) => Value): Record<Topic, Value> {
  return Object.fromEntries(TOPIC_KEYS.map((topic) => [topic, valueOf(topic)])) as Record<Topic, Value>;
}

function HelpdeskDialog({ helpdesk: { enabled, inCharge } }: Props): ReactNode {
  return (
    <FormDialog
      title="Helpdesk"
      lead="Give the addresses of the users in charge of each topic. They may have any role."
      verb="Save"
      initial={{ enabled, ...byTopic((topic) => inCharge[topic].join(', ')) }}
      submit={(values) => {
        const people = byTopic((topic) => listIn(values[topic]));
        const helpdesk = {
          ...changedFrom({ enabled }, { enabled: values.enabled }),
          inCharge: changedFrom(inCharge, people),
        };
        return answer(api.PATCH('/api/v1/settings', { body: { helpdesk } })).then(applied);
      }}
    >
      {(form) => (
        <>
          <Checkbox label="Serve the public pages at /help" {...form.getInputProps('enabled', { type: 'checkbox' })} />
          {TOPIC_KEYS.map((topic) => (
            <TextInput key={topic} label={TOPICS[topic]} placeholder="The operators" {...form.getInputProps(topic)} />
          ))}
        </>
      )}
    </FormDialog>
  );
}

export function HelpdeskSettings({ helpdesk }: Props): ReactNode {
  const people = TOPIC_KEYS.map(
    (topic) => [TOPICS[topic], helpdesk.inCharge[topic].join(', ') || 'The operators'] as const,
  );
  return (
    <Panel title="Helpdesk" aside={<DialogButton dialog={<HelpdeskDialog helpdesk={helpdesk} />}>Edit</DialogButton>}>
      <Facts of={{ 'Public pages': helpdesk.enabled ? 'At /help' : 'Off', ...Object.fromEntries(people) }} aligned />
    </Panel>
  );
}
