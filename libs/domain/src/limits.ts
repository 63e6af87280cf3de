const MiB = 1024 * 1024;

export interface Limits {
  uploadBytes: number;
  pdfBytes: number;
  xmlBytes: number;
  archiveEntries: number;
  xmlDepth: number;
  /** What is left of an XML file without its articles' bodies and references. */
  metadataBytes: number;
  /** The elements and attributes in that. */
  xmlNodes: number;
  entityExpansionBytes: number;
  /** The supplementary files of one package together. */
  supplementBytes: number;
}

export const DEFAULT_LIMITS: Limits = {
  uploadBytes: 2048 * MiB,
  pdfBytes: 256 * MiB,
  xmlBytes: 64 * MiB,
  archiveEntries: 10_000,
  xmlDepth: 256,
  metadataBytes: 16 * MiB,
  xmlNodes: 500_000,
  entityExpansionBytes: MiB,
  supplementBytes: 128 * MiB,
};

/** A limit as a message names it: its value, and the set-up key that raises it. */
export function describeLimit(limits: Limits, name: keyof Limits): string {
  const value = limits[name];
  const size = value % MiB === 0 ? `${value / MiB} MiB` : `${value} bytes`;
  return `${name.endsWith('Bytes') ? size : value} (policy.limits.${name})`;
}
