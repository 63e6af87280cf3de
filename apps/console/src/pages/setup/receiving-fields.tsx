import { Checkbox, NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Fields } from '../../forms/form';
import { Abreast, Folded } from '../../forms/layout';
import { choicesOf } from '../../forms/values';
import { To } from '../../parts/links';
import { RuleFields } from '../routing/rule-fields';
import type { Values } from './repository-values';

/** Which articles a repository gets, and when. A new one has no `id` yet. */
export function ReceivingFields({ form, id }: { form: Fields<Values>; id?: string }): ReactNode {
  return (
    <Folded label="Which articles it gets, and when">
      <NativeSelect
        label="Receives"
        data={choicesOf({
          all: 'Every article',
          matching: 'The articles that match its rules',
          none: 'Only the papers of overlay journals that name it as their archive',
        })}
        {...form.getInputProps('receives')}
      />
      {form.values.receives === 'matching' && (
        <>
          <RuleFields form={form} />
          {id && <To to={`/repositories/${id}/rules`}>Leave this dialog to import rules and try them out</To>}
        </>
      )}
      <Abreast>
        <NativeSelect
          label="Under embargo"
          description="A sealed parcel needs the METS of the Broker, and the publisher's consent."
          data={choicesOf({ hold: 'The depot holds the article', sealed: 'It gets a sealed parcel' })}
          {...form.getInputProps('embargo')}
        />
        <TextInput
          label="Agreement signed on"
          description="Its promise to keep sealed parcels dark."
          type="date"
          required={form.values.embargo === 'sealed'}
          {...form.getInputProps('agreementSignedOn')}
        />
      </Abreast>
      <Checkbox
        label="Give it notice of articles under embargo"
        description="Only their metadata, and only where the publisher allows it."
        {...form.getInputProps('metadataNotices', { type: 'checkbox' })}
      />
    </Folded>
  );
}
