/** The record of each file that a city's data came from, and the roads and zones that such a file brings. */
import type { DataSource, Zone } from '../../../src-shared/data/city.ts';
import { UserError } from '../../../src-shared/errors.ts';
import type { Roads } from '../../city/roads.ts';
import { write, type Workspace } from '../workspace.ts';
import { ensureCity } from './cities.ts';
import { pruneGeometry, putRoads, putZones } from './geometry.ts';

export interface NewImport extends Omit<DataSource, 'kind'> {
  city: string;
  /** Kept as JSON, to be shown again. */
  report: object;
}

export interface StoredImport extends NewImport, DataSource {
  id: number;
  importedAt: string;
}

type Kind = DataSource['kind'];

/** Adds the city if it is new. Call it inside the transaction that stores the data. */
export function recordImport(db: Workspace, kind: Kind, { city, fileName, sha256, credit, report }: NewImport): number {
  const { lastInsertRowid } = db
    .prepare(
      'INSERT INTO imports (city_id, kind, file_name, sha256, credit, imported_at, report) VALUES (?, ?, ?, ?, ?, ?, ?)',
    )
    .run(ensureCity(db, city).id, kind, fileName, sha256, credit, new Date().toISOString(), JSON.stringify(report));
  return Number(lastInsertRowid);
}

function replaceGeometry(db: Workspace, kind: 'roads' | 'zones', source: NewImport, put: () => string): number {
  return write(db, () => {
    const { id } = ensureCity(db, source.city);
    db.prepare('DELETE FROM imports WHERE city_id = ? AND kind = ?').run(id, kind);
    db.prepare(`UPDATE cities SET ${kind}_hash = ? WHERE id = ?`).run(put(), id);
    pruneGeometry(db);
    return recordImport(db, kind, source);
  });
}

/** Replaces the city's roads, and gives the import's id. */
export function saveRoads(db: Workspace, roads: Roads, source: NewImport): number {
  return replaceGeometry(db, 'roads', source, () => putRoads(db, roads));
}

/** Replaces the city's zones, and gives the import's id. */
export function saveZones(db: Workspace, zones: Zone[], source: NewImport): number {
  return replaceGeometry(db, 'zones', source, () => putZones(db, zones));
}

/** Oldest first; of one city, or of all. */
export function listImports(db: Workspace, city: string | null = null): StoredImport[] {
  const rows = db
    .prepare(
      `SELECT imports.id, name city, kind, file_name fileName, sha256, credit, imported_at importedAt, report
       FROM imports JOIN cities ON cities.id = city_id WHERE @city IS NULL OR name = @city ORDER BY imports.id`,
    )
    .all({ city }) as (Omit<StoredImport, 'report'> & { report: string })[];
  return rows.map((row) => ({ ...row, report: JSON.parse(row.report) as object }));
}

export function removeImport(db: Workspace, id: number): void {
  write(db, () => {
    const row = db.prepare('DELETE FROM imports WHERE id = ? RETURNING city_id cityId, kind').get(id) as
      { cityId: number; kind: Kind } | undefined;
    if (!row) throw new UserError(`This workspace has no import ${id}.`);
    if (row.kind !== 'trips') db.prepare(`UPDATE cities SET ${row.kind}_hash = NULL WHERE id = ?`).run(row.cityId);
    pruneGeometry(db);
  });
}
