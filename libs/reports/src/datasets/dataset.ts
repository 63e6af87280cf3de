import type { FilterSql } from '../filters.js';

/** `list` is a list of strings. */
export type ColumnType = 'string' | 'integer' | 'boolean' | 'date' | 'datetime' | 'list' | 'object';

export interface Column {
  name: string;
  type: ColumnType;
  sql: string;
  description: string;
  /** `address` is left out unless addresses are asked for. `raw` is a server's own words, which may hold a secret. */
  guarded?: 'address' | 'raw';
  /** SQL for a value's bytes, where that can be a megabyte. Fewer such rows are then read at once. */
  size?: string;
  /** The dataset whose `id` this is. */
  references?: string;
}

export interface Dataset {
  description: string;
  /** The first is the key, and gives the order. New ones go to the end, for readers that count. */
  columns: Column[];
  from: string;
  filters: FilterSql;
  /** The capability beyond the core that fills it. */
  feature?: string;
}

export type Row = Record<string, unknown>;

/** Makes columns that are the table's own of that name, unless `more` gives their SQL. */
export function columnsIn(table: string) {
  return (name: string, type: ColumnType, description: string, more: Partial<Column> = {}): Column => ({
    name,
    type,
    description,
    sql: `${table}.${name}`,
    ...more,
  });
}

/** The ids whose exported values have changed in a way that their `changed_at` does not show. Triggers note them. */
export function revised(subject: string, since: string): string {
  return `(SELECT row_id FROM revisions WHERE subject = '${subject}' AND at >= ${since})`;
}

export const REASON = 'Why it is in this state, as a code.';
export const MESSAGE = 'The reason in words, with the next step.';
export const CHANGED_AT = 'When its state, reason or message last changed.';
