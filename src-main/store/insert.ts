/** INSERTs that go by name on both sides, so that a later format may add a column anywhere. */
import type { Workspace } from './workspace.ts';

const camelCase = (column: string): string => column.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

/** Each column takes the row's key of the same name in camel case; other keys are ignored. Gives the row's id. */
export function inserter(db: Workspace, table: string, columns: string): (row: object) => number {
  const values = columns.replace(/\w+/g, (column) => `@${camelCase(column)}`);
  const insert = db.prepare(`INSERT INTO ${table} (${columns}) VALUES (${values})`);
  return (row) => Number(insert.run(row).lastInsertRowid);
}
