/** Keeps the last few cities in memory, with their distance caches, for the thread's later calls and runs. */
import { City } from '../../city/city.ts';
import { read, type Workspace } from '../workspace.ts';
import { requireCityWithRoads } from './cities.ts';
import { getRoads, zoneReader } from './geometry.ts';

const MOST_CITIES = 2;

export interface GeometryKey {
  roadsHash: string;
  zonesHash: string | null;
}

/** Looks a value up, or makes it and drops the one that has gone longest unused. */
export function remembered<Value>(cache: Map<string, Value>, most: number, key: string, make: () => Value): Value {
  const value = cache.get(key) ?? make();
  cache.delete(key);
  cache.set(key, value);
  for (const oldest of cache.keys()) if (cache.size > most) cache.delete(oldest);
  return value;
}

const cities = new Map<string, City>();

/** The key is a digest of the content, so an entry can never be stale. */
export function loadCity(db: Workspace, { roadsHash, zonesHash }: GeometryKey): City {
  const make = (): City => new City(getRoads(db, roadsHash), zoneReader(db, zonesHash));
  return remembered(cities, MOST_CITIES, `${roadsHash} ${zonesHash}`, make);
}

export function loadCityNamed(db: Workspace, name: string): City {
  return read(db, () => loadCity(db, requireCityWithRoads(db, name)));
}
