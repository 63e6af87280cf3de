import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Outside } from '../../parts/links';
import type { Paper } from './paper-state';

export function Archives({ of: { archives, explanation } }: { of: NonNullable<Paper['preservation']> }): ReactNode {
  if (archives.length === 0) return explanation;
  return archives.map(({ name, hasIt, url, explanation }, index) => (
    <Text key={index} inherit>
      {url ? <Outside href={url}>{name}</Outside> : name}
      {hasIt ? ' holds a copy.' : `: ${explanation}`}
    </Text>
  ));
}
