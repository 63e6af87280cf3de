import type { ReactNode } from 'react';
import type { Read } from '../../api/use-read';
import { Pill } from '../../parts/pill';
import type { Tone } from '../../words/tones';

export type Paper = Read<'/api/v1/overlay-papers/{id}'>;

export const STATES: Record<Paper['state'], [string, Tone]> = {
  unconfirmed: ['Not confirmed', 'waiting'],
  submitted: ['With the editors', 'warning'],
  validating: ['Checking the author', 'busy'],
  following: ['Not public yet', 'waiting'],
  accepted: ['Accepted', 'good'],
  rejected: ['Rejected', 'bad'],
  withdrawn: ['Withdrawn', 'quiet'],
  refused: ['Not taken', 'quiet'],
};

export function PaperState({ is }: { is: Paper['state'] }): ReactNode {
  return <Pill tone={STATES[is][1]}>{STATES[is][0]}</Pill>;
}
