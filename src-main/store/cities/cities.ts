/** Cities: a name with at most one road network, at most one set of zones, and any number of trip imports. */
import type { CityInfo, TripDay } from '../../../src-shared/data/city.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { didYouMean } from '../../../src-shared/text.ts';
import { DAY_SECONDS, formatDate } from '../../../src-shared/time.ts';
import { read, write, type Workspace } from '../workspace.ts';
import { pruneGeometry } from './geometry.ts';

export interface StoredCity {
  id: number;
  name: string;
  generated: boolean;
  roadsHash: string | null;
  zonesHash: string | null;
}

export function findCity(db: Workspace, name: string): StoredCity | null {
  const row = db
    .prepare('SELECT id, name, generated, roads_hash roadsHash, zones_hash zonesHash FROM cities WHERE name = ?')
    .get(name) as (Omit<StoredCity, 'generated'> & { generated: number }) | undefined;
  return row ? { ...row, generated: row.generated === 1 } : null;
}

function cityNames(db: Workspace): string[] {
  return db.prepare('SELECT name FROM cities ORDER BY name').pluck().all() as string[];
}

export function requireCity(db: Workspace, name: string): StoredCity {
  const city = findCity(db, name);
  if (city) return city;
  const message = `This workspace has no city "${name}".${didYouMean(name, cityNames(db), name.length / 2)} Importing roads adds a city.`;
  throw new UserError(message, [{ path: 'city', message }]);
}

/** A city that can be drawn and simulated. */
export function requireCityWithRoads(db: Workspace, name: string): StoredCity & { roadsHash: string } {
  const city = requireCity(db, name);
  if (city.roadsHash !== null) return { ...city, roadsHash: city.roadsHash };
  const message = `The city "${name}" has no roads yet. Import them first.`;
  throw new UserError(message, [{ path: 'city', message }]);
}

export function ensureCity(db: Workspace, name: string, generated = false): StoredCity {
  db.prepare('INSERT OR IGNORE INTO cities (name, generated) VALUES (?, ?)').run(name, Number(generated));
  return requireCity(db, name);
}

/** Removes the city with its trips. Its runs stay readable. */
export function removeCity(db: Workspace, name: string): void {
  write(db, () => {
    db.prepare('DELETE FROM cities WHERE id = ?').run(requireCity(db, name).id);
    pruneGeometry(db);
  });
}

export function timeZoneOf(db: Workspace, name: string): string | undefined {
  return (db.prepare('SELECT time_zone FROM cities WHERE name = ?').pluck().get(name) as string | null) ?? undefined;
}

export function setTimeZone(db: Workspace, name: string, timeZone: string): void {
  db.prepare('UPDATE cities SET time_zone = ? WHERE name = ?').run(timeZone, name);
}

/** The zones that the city's trips name. */
export function tripZoneIds(db: Workspace, name: string): Set<string> {
  const select = db.prepare(
    `SELECT DISTINCT value FROM trips JOIN imports ON imports.id = import_id JOIN cities ON cities.id = city_id,
     json_each(zone_ids) WHERE name = ?`,
  );
  return new Set(select.pluck().all(name) as string[]);
}

export function tripDays(db: Workspace, cityId: number): TripDay[] {
  const rows = db
    .prepare(
      `SELECT day, sum(count) trips FROM trips JOIN imports ON imports.id = import_id
       WHERE city_id = ? GROUP BY day ORDER BY day`,
    )
    .all(cityId) as { day: number; trips: number }[];
  return rows.map(({ day, trips }) => ({ date: formatDate(day * DAY_SECONDS), trips }));
}

export function describeCity(db: Workspace, name: string): CityInfo {
  const { id, generated, roadsHash, zonesHash } = requireCity(db, name);
  const size = db.prepare<[string | null], { items: number; edges: number }>(
    'SELECT items, edges FROM geometry WHERE hash = ?',
  );
  const roads = size.get(roadsHash);
  const days = tripDays(db, id);
  const timeZone = timeZoneOf(db, name);
  const credits = db.prepare("SELECT DISTINCT credit FROM imports WHERE city_id = ? AND credit <> '' ORDER BY credit");
  return {
    name,
    generated,
    nodes: roads?.items ?? 0,
    edges: roads?.edges ?? 0,
    zones: size.get(zonesHash)?.items ?? 0,
    trips: days.reduce((total, day) => total + day.trips, 0),
    days,
    ...(timeZone && { timeZone }),
    credits: credits.pluck().all(id) as string[],
  };
}

export function listCities(db: Workspace): CityInfo[] {
  return read(db, () => cityNames(db).map((name) => describeCity(db, name)));
}
