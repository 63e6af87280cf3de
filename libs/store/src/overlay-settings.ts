/** A RIOJA repository whose papers may be submitted to the overlay journals. */
export interface OverlaidRepository {
  url: string;
  /** Where its PDFs may be fetched, besides the origin of `url`. */
  fileOrigins: string[];
}

export interface OverlayJournal {
  id: string;
  title: string;
  issn: string | null;
  description: string | null;
  /** Users' addresses. */
  editors: string[];
  /** The ids of the depot's repositories that preserve its papers. */
  archives: string[];
}

export function overlayPublisherId({ id }: Pick<OverlayJournal, 'id'>): string {
  return `overlay-${id.toLowerCase()}`;
}
