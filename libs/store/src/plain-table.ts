import type { EntityManager } from 'typeorm';
import { json, rows } from './sql.js';

const columnOf = (field: string): string => field.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

function asRow(fields: object): { columns: string; values: string } {
  const row = Object.fromEntries(Object.entries(fields).map(([field, value]) => [columnOf(field), value ?? null]));
  return { columns: Object.keys(row).join(), values: json(row) };
}

/** Reads and writes the rows of an extension's table, for which the core can have no entity. */
export class PlainTable<Row extends { id: number }> {
  private readonly columns: string;
  private readonly given: string;

  /** `fields` are the names of the row's properties, with spaces between them. */
  constructor(
    private readonly name: string,
    fields: string,
  ) {
    this.columns = fields.replace(/\w+/g, (field) => `${columnOf(field)} AS "${field}",`).slice(0, -1);
    this.given = `jsonb_populate_record(NULL::${name}, $1)`;
  }

  select(manager: EntityManager, tail: string, values: unknown[] = []): Promise<Row[]> {
    return rows<Row>(manager, `SELECT ${this.columns} FROM ${this.name} ${tail}`, values);
  }

  async insert(manager: EntityManager, fields: Partial<Row>): Promise<Row> {
    const { columns, values } = asRow(fields);
    const sql = `INSERT INTO ${this.name} (${columns}) SELECT ${columns} FROM ${this.given} RETURNING ${this.columns}`;
    return (await rows<Row>(manager, sql, [values]))[0] as Row;
  }

  /** `row` is brought up to date. */
  async update(manager: EntityManager, row: Row, changes: Partial<Row>): Promise<void> {
    const { columns, values } = asRow(changes);
    const sql = `UPDATE ${this.name} SET (${columns}) = (SELECT ${columns} FROM ${this.given}) WHERE id = $2`;
    await rows(manager, sql, [values, row.id]);
    Object.assign(row, changes);
  }
}
