/** Road networks and zone sets, stored once under a digest of their content. */
import type { Zone } from '../../../src-shared/data/city.ts';
import type { Roads } from '../../city/roads.ts';
import { bufferOf, bytesOf, digest, packJson, unpackJson } from '../blobs.ts';
import type { Workspace } from '../workspace.ts';

interface GeometryRow {
  items: number;
  edges: number;
  data: Buffer;
}

function put(db: Workspace, hash: string, { items, edges, data }: GeometryRow): string {
  db.prepare('INSERT OR IGNORE INTO geometry (hash, items, edges, data) VALUES (?, ?, ?, ?)').run(
    hash,
    items,
    edges,
    data,
  );
  return hash;
}

function get(db: Workspace, hash: string): GeometryRow {
  return db.prepare('SELECT items, edges, data FROM geometry WHERE hash = ?').get(hash) as GeometryRow;
}

export function hasGeometry(db: Workspace, hash: string): boolean {
  return db.prepare('SELECT 1 FROM geometry WHERE hash = ?').get(hash) !== undefined;
}

export function putRoads(db: Workspace, roads: Roads): string {
  const { lon, lat, firstEdge, target, metres, firstBend, bends } = roads;
  const data = Buffer.concat([lon, lat, firstEdge, target, metres, firstBend, bends].map(bytesOf));
  return put(db, digest([data]), { items: lon.length, edges: target.length, data });
}

export function getRoads(db: Workspace, hash: string): Roads {
  const { items: nodes, edges, data } = get(db, hash);
  let offset = 0;
  const take = (bytes: number): ArrayBuffer => bufferOf(data.subarray(offset, (offset += bytes)));
  return {
    lon: new Float64Array(take(8 * nodes)),
    lat: new Float64Array(take(8 * nodes)),
    firstEdge: new Int32Array(take(4 * (nodes + 1))),
    target: new Int32Array(take(4 * edges)),
    metres: new Int32Array(take(4 * edges)),
    firstBend: new Int32Array(take(4 * (edges + 1))),
    bends: new Float64Array(take(data.length - offset)),
  };
}

export function putZones(db: Workspace, zones: Zone[]): string {
  return put(db, digest([JSON.stringify(zones)]), { items: zones.length, edges: 0, data: packJson(zones) });
}

/** Reads the zones now, and unpacks them when asked. */
export function zoneReader(db: Workspace, hash: string | null): () => Zone[] {
  const packed = hash === null ? null : get(db, hash).data;
  return () => (packed ? unpackJson<Zone[]>(packed) : []);
}

export function getZones(db: Workspace, hash: string | null): Zone[] {
  return zoneReader(db, hash)();
}

/** Drops the roads, zones and fits that neither a city nor a run refers to. */
export function pruneGeometry(db: Workspace): void {
  db.exec(`DELETE FROM geometry WHERE hash NOT IN (
    SELECT roads_hash FROM cities WHERE roads_hash NOT NULL UNION SELECT zones_hash FROM cities WHERE zones_hash NOT NULL
    UNION SELECT roads_hash FROM runs UNION SELECT zones_hash FROM runs WHERE zones_hash NOT NULL)`);
  db.exec(`DELETE FROM fits WHERE hash NOT IN (
    SELECT fit_hash FROM calibrations UNION SELECT fit_hash FROM runs WHERE fit_hash NOT NULL)`);
}
