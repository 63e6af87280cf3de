import type { OverlayJournal, Terms, User } from '@peer/store';

export function overlayJournals(terms: Terms): OverlayJournal[] {
  return terms.rioja.journals;
}

/** Papers hold the id in lower case, so that a new spelling in the set-up loses none. */
export function journalKey({ id }: OverlayJournal): string {
  return id.toLowerCase();
}

export function journalIn(terms: Terms, id: string): OverlayJournal | undefined {
  return overlayJournals(terms).find((journal) => journalKey(journal) === id.toLowerCase());
}

export function journalsEditedBy(terms: Terms, { role, email }: User): OverlayJournal[] {
  return overlayJournals(terms).filter(({ editors }) => role === 'operator' || editors.includes(email));
}

export function journalPath({ id }: OverlayJournal): string {
  return `/overlay/${id}`;
}
