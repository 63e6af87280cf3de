export type Pathway = 'publisher' | 'author';

/** How a slash of the DOI is spelt in a file name. */
export const SLASH_SPELLINGS = ['_slsh_', '%2F'] as const;
export type SlashSpelling = (typeof SLASH_SPELLINGS)[number];

export interface OutgoingIdentity {
  pathway: Pathway;
  doi: string | null;
  publisherId: string;
  publisherArticleId: string | null;
}

/** The name of a package and of the files in it, without extension. */
export function outgoingStem(
  { pathway, doi, publisherId, publisherArticleId }: OutgoingIdentity,
  slash: SlashSpelling = '_slsh_',
): string {
  const identifier = doi ?? `${publisherId}_${publisherArticleId ?? ''}`;
  const encoded = [...new TextEncoder().encode(identifier)].map((byte) => {
    const character = String.fromCharCode(byte);
    if (character === '/') return slash;
    return /[\w.~-]/.test(character) ? character : `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  });
  return `PEER_${pathway === 'author' ? 'author' : 'stage2'}_${encoded.join('')}`;
}

/** A name as a METS package has it. Importers differ on whether an href is percent-decoded, so it has nothing to decode. */
export function metsSpelling(name: string): string {
  return name.replaceAll('%', '_');
}
