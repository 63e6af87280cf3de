import type { ComponentProps, ReactNode } from 'react';
import type { Read } from '../../../api/use-read';
import { Picker } from '../../../forms/picker';

export type Offer = Read<'/api/v1/deposit'>;

type Props = Omit<ComponentProps<typeof Picker>, 'data'> & Pick<Offer, 'journals'>;

export function JournalField({ journals, ...props }: Props): ReactNode {
  const data = journals.map(({ id, title, issns }) => {
    const hasNamesake = journals.some((other) => other.id !== id && other.title === title);
    return { value: String(id), label: hasNamesake && issns[0] ? `${title} (${issns[0]})` : title };
  });
  return (
    <Picker
      label="Journal"
      placeholder="Type to search"
      nothingFoundMessage="No journal of this name takes part"
      searchable
      allowDeselect={false}
      size="md"
      data={data}
      {...props}
    />
  );
}
