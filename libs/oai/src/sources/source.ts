import type { EntityManager, Terms } from '@peer/store';
import type { OaiSet } from '../protocol/catalogue.js';
import type { DublinCore } from '../protocol/dublin-core.js';

/** What may be shown of a row at this moment, or from when it is worth another look. */
export type Item = { id: number; set: string; metadata: DublinCore } | { id: number; hiddenUntil: Date };

/** A table whose rows become records. Triggers note their changes in `oai_changes`, under the source's name. */
export interface Source {
  /** The start of its records' local identifiers. */
  name: string;
  /** Those that have its triggers. */
  tables: string[];
  isOn(terms: Terms): boolean;
  /** What its items depend on in the terms. All are looked at again when that changes. */
  basis(terms: Terms): unknown;
  sets(terms: Terms): OaiSet[];
  /** Ascending. It may include rows that are not shown. */
  idsAfter(manager: EntityManager, after: number, limit: number): Promise<number[]>;
  /** Leaves out what is not to be shown. */
  read(manager: EntityManager, ids: number[], terms: Terms): Promise<Item[]>;
}
