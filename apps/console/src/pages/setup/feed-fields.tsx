import { Checkbox, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Fields } from '../../forms/form';
import { Abreast, Folded } from '../../forms/layout';
import { Password } from '../../forms/password';
import type { Values } from './repository-values';

export function FeedFields({ form, webhookUrl }: { form: Fields<Values>; webhookUrl: string }): ReactNode {
  return (
    <Folded label="Webhook and daily mail">
      <Abreast>
        <TextInput
          label="Webhook"
          description="An https:// address that is told of each entry in the feed."
          {...form.getInputProps('webhookUrl')}
        />
        <Password
          label="Its secret"
          description={webhookUrl ? 'Empty keeps the present one.' : 'At least 16 characters. It signs each call.'}
          {...form.getInputProps('webhookSecret')}
        />
      </Abreast>
      {/^http:/i.test(form.values.webhookUrl) && (
        <Checkbox
          label="Call the webhook unencrypted, also on another machine"
          {...form.getInputProps('webhookInPlain', { type: 'checkbox' })}
        />
      )}
      <TextInput
        label="Daily mail to"
        description="E-mail addresses, with commas."
        {...form.getInputProps('dailyMail')}
      />
    </Folded>
  );
}
