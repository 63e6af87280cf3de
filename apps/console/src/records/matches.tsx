import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Match } from '../api/shapes';
import { Aside } from '../parts/rows';

const RULES: Record<Match['rule'], string> = {
  name: 'the name',
  domain: 'the domain',
  ror: 'the ROR id',
  funder: 'the funder',
  issn: 'the ISSN',
};

function evidence({ rule, author, text }: Match): string {
  if (rule === 'domain') return `${author} has an e-mail address at ${text}`;
  return `${rule === 'funder' ? 'Funder' : rule === 'issn' ? 'Journal' : author}: ${text}`;
}

const ruleOf = ({ rule, value }: Match): string => `${RULES[rule]} “${value}”`;

export function Matches({ of }: { of: Match[] }): ReactNode {
  return (
    <Stack gap="xs" style={{ overflowWrap: 'anywhere' }}>
      {of.map((match, place) => (
        <div key={place}>
          {evidence(match)}
          <Aside>Matches {ruleOf(match)}</Aside>
        </div>
      ))}
    </Stack>
  );
}

/** For a row of a table. */
export function FirstMatch({ of: [first, ...others] }: { of: Match[] }): ReactNode {
  return first && `Matches ${ruleOf(first)}${others.length > 0 ? ', and more' : ''}. ${evidence(first)}`;
}
