/** An entry of a received archive that goes with one of its articles. */
export interface Supplement {
  /** Its place in the archive. */
  index: number;
  name: string;
  size: number;
}

export interface Supplements {
  archive: 'zip' | 'tar' | 'tar.gz';
  files: Supplement[];
}

/** Those that fit into one package. The smallest go first, so that one film does not push out ten tables. */
export function supplementsWithin(files: Supplement[], limitBytes: number): Set<Supplement> {
  let total = 0;
  const bySize = files.toSorted((one, other) => one.size - other.size);
  return new Set(bySize.filter(({ size }) => (total += size) <= limitBytes));
}
