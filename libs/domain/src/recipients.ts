import type { Verdict } from './assess.js';
import type { IsoDate } from './record.js';

/** What a repository has asked for, and promised. */
export interface Recipient {
  id: string;
  embargo: 'hold' | 'sealed';
  agreementSignedOn: IsoDate | null;
  /** Its package format states the embargo's end. */
  packageCarriesDate: boolean;
  metadataNotices: boolean;
}

/** What a publisher allows before an embargo ends. */
export interface Consents {
  allowsSealedDelivery: boolean;
  allowsMetadataNotices: boolean;
}

/** The repositories that are served while an article is under embargo. */
export interface EarlyService {
  sealed: string[];
  noticed: string[];
}

/** Nothing but its date keeps the article in the depot. */
export function awaitsOnlyItsDate({ state, mayLeave }: Verdict): boolean {
  return state === 'embargoed' && !mayLeave;
}

export function takesSealedParcels(recipient: Recipient, publisher: Consents): boolean {
  const { embargo, agreementSignedOn, packageCarriesDate } = recipient;
  return embargo === 'sealed' && agreementSignedOn !== null && packageCarriesDate && publisher.allowsSealedDelivery;
}

/** How the full text may go to a repository today, if at all. */
export function passage(verdict: Verdict, recipient: Recipient, publisher: Consents): 'open' | 'sealed' | null {
  if (verdict.mayLeave) return 'open';
  return awaitsOnlyItsDate(verdict) && takesSealedParcels(recipient, publisher) ? 'sealed' : null;
}

/** Sorts the repositories that are to have an article. One that gets the parcel needs no notice of it. */
export function earlyService(verdict: Verdict, recipients: Recipient[], publisher: Consents): EarlyService {
  const service: EarlyService = { sealed: [], noticed: [] };
  for (const recipient of awaitsOnlyItsDate(verdict) ? recipients : []) {
    if (takesSealedParcels(recipient, publisher)) service.sealed.push(recipient.id);
    else if (recipient.metadataNotices && publisher.allowsMetadataNotices) service.noticed.push(recipient.id);
  }
  return service;
}

/** A package that a repository has. `sealedUntil` is null where it went in the open. */
export interface Copy {
  repositoryId: string;
  sealedUntil: IsoDate | null;
}

/** What to tell the operator of copies that are open, or will be, sooner than now holds, if there are any. */
export function copyWarning(copies: Copy[], verdict: Verdict): string | null {
  const day = verdict.state === 'embargoed' ? verdict.distributionDate : null;
  const outdated = copies.filter(({ sealedUntil }) => day === null || sealedUntil === null || sealedUntil < day);
  if (verdict.mayLeave || outdated.length === 0) return null;
  const places = outdated.map(
    ({ repositoryId, sealedUntil }) =>
      `${repositoryId} (${sealedUntil ? `sealed until ${sealedUntil}` : 'in the open'})`,
  );
  return `It has gone to ${places.join(', ')}. Ask for it to be kept dark there${day ? ` until ${day}` : ''}.`;
}
