/** INSERTs that go by name on both sides, so that a later format may add a column anywhere. */
import type { Workspace } from './workspace.ts';

const camelCase = (column: string): string => column.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

/**
 * Each column takes the row's key of the same name in camel case, or else that of `shared`; other keys are ignored.
 * Gives the row's id.
 */
export function inserter(db: Workspace, table: string, columns: string, shared = {}): (row: object) => number {
  const keys = columns.split(',').map((column) => camelCase(column.trim()));
  const insert = db.prepare(`INSERT INTO ${table} (${columns}) VALUES (${keys.map(() => '?').join()})`);
  const valueOf = (row: object, key: string): unknown => {
    const value = (row as Record<string, unknown>)[key];
    if (value !== undefined) return value;
    if (key in row) return null;
    if (key in shared) return (shared as Record<string, unknown>)[key];
    throw new Error(`A row of ${table} has no ${key}.`);
  };
  // SQLite's binding by name takes several times as long.
  return (row) => Number(insert.run(...keys.map((key) => valueOf(row, key))).lastInsertRowid);
}
