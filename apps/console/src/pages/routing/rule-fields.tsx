import { Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Fields } from '../../forms/form';
import { Abreast } from '../../forms/layout';
import type { RuleLines } from './rule-lines';

export function RuleFields<Values extends RuleLines>({ form }: { form: Fields<Values> }): ReactNode {
  const field = (list: keyof RuleLines, label: string, description: string, rows: number): ReactNode => (
    <Textarea
      label={label}
      description={description}
      rows={rows}
      resize="vertical"
      spellCheck={false}
      {...form.getInputProps(list)}
    />
  );
  return (
    <>
      <Abreast>
        {field('names', 'Names', 'One on each line. Case and accents do not count.', 6)}
        {field('excludeNames', 'Excluded names', "Others' names that hold one of these.", 6)}
      </Abreast>
      <Abreast>
        {field('domains', 'E-mail domains', 'Each with its subdomains.', 2)}
        {field('ror', 'ROR ids', 'As publishers give them with an affiliation.', 2)}
      </Abreast>
      <Abreast>
        {field('funders', 'Funders', 'Whole names, or ids.', 2)}
        {field('issns', 'ISSNs', 'Every article of these journals.', 2)}
      </Abreast>
    </>
  );
}
