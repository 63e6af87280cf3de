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

/** What to tell the operator of sealed parcels that have left with an earlier date than now holds, if there are any. */
export function sealWarning(
  parcels: { repositoryId: string; sealedUntil: IsoDate }[],
  verdict: Verdict,
): string | null {
  const day = verdict.state === 'embargoed' ? verdict.distributionDate : null;
  const outdated = verdict.mayLeave ? [] : parcels.filter(({ sealedUntil }) => day === null || sealedUntil < day);
  if (outdated.length === 0) return null;
  const places = outdated.map(({ repositoryId, sealedUntil }) => `${repositoryId} (sealed until ${sealedUntil})`);
  return `It has gone to ${places.join(', ')}. Ask for it to be kept dark there${day ? ` until ${day}` : ''}.`;
}
