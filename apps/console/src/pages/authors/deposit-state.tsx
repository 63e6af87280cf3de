import type { ReactNode } from 'react';
import type { Read } from '../../api/use-read';
import { Pill } from '../../parts/pill';
import type { Tone } from '../../words/tones';

export type Deposit = Read<'/api/v1/author-deposits/{id}'>;

export const STATES: Record<Deposit['state'], [string, Tone]> = {
  review: ['To decide', 'warning'],
  waiting: ['Awaiting metadata', 'waiting'],
  matched: ['Matched', 'good'],
  duplicate: ['Repeat', 'quiet'],
  rejected: ['Rejected', 'bad'],
  reported: ['Made elsewhere', 'quiet'],
};

export function DepositState({ is }: { is: Deposit['state'] }): ReactNode {
  return <Pill tone={STATES[is][1]}>{STATES[is][0]}</Pill>;
}

export function nameOf({ id, title, url }: Deposit): string {
  return title ?? url ?? `Author deposit ${id}`;
}
