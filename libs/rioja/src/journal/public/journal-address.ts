import { found } from '@peer/api';
import { type EntityManager, type OverlayJournal, readTerms } from '@peer/store';
import { z } from 'zod';
import { journalIn } from '../journals.js';

export const byJournal = z.object({ journal: z.string().max(64) });

export async function journalAt(
  manager: EntityManager,
  { journal }: z.output<typeof byJournal>,
): Promise<OverlayJournal> {
  return found(journalIn(await readTerms(manager), journal), 'such overlay journal');
}
