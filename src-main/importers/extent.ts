/** Where a city is, for telling whether a file's places belong to it. */
import type { Bounds, LonLat, Zone } from '../../src-shared/data/city.ts';
import { UserError } from '../../src-shared/errors.ts';
import { boundsOf, METRES_PER_DEGREE, metresBetween, metresPerDegreeLon } from '../city/geometry.ts';
import { NodeLocator, TRIP_REACH_METRES } from '../city/node-locator.ts';
import type { Roads } from '../city/roads.ts';
import { findCity, setTimeZone, timeZoneOf } from '../store/cities/cities.ts';
import { getRoads, getZones } from '../store/cities/geometry.ts';
import { read, requireStorable, type Workspace } from '../store/workspace.ts';
import { isCityZone, zoneOffsets } from './times/time-zones.ts';

export interface CityGeometry {
  roads: Roads | null;
  zones: Zone[];
  timeZone?: string;
}

/** Empty for a city that does not exist yet. */
export function geometryOf(db: Workspace, name: string): CityGeometry {
  return read(db, () => {
    const city = findCity(db, name);
    return {
      roads: city?.roadsHash ? getRoads(db, city.roadsHash) : null,
      zones: getZones(db, city?.zonesHash ?? null),
      timeZone: timeZoneOf(db, name),
    };
  });
}

/** Call it inside the transaction of the import that named the zone. */
export function rememberZone(db: Workspace, city: string, timeZone: string | undefined): void {
  if (timeZone === undefined) return;
  // Throws on a name that is no zone.
  zoneOffsets(timeZone);
  if (isCityZone(timeZone)) setTimeZone(db, city, timeZone);
}

/** Real data mixed into a generated city would be labelled as generated, and the reverse would be worse. */
export function checkImportable(db: Workspace, name: string): void {
  requireStorable(db);
  if (name.trim() === '') throw new UserError('A city needs a name.');
  if (findCity(db, name)?.generated)
    throw new UserError(`"${name}" is a generated city and takes no imports. Choose another name for your city.`);
}

/** Suburbs and airports lie within this of a city's roads. */
const REGION_METRES = 60_000;

/** Roughly where a city is, for telling a longitude from a latitude. */
export class CitySite {
  readonly middle: LonLat;
  /** No place of its region is still in it with its axes exchanged. */
  readonly isOffDiagonal: boolean;
  private readonly radius: number;

  constructor(roads: Roads) {
    const [west, south, east, north] = boundsOf(roads.lon, roads.lat);
    this.middle = [(west + east) / 2, (south + north) / 2];
    this.radius = this.metresFrom(west, south) + REGION_METRES;
    this.isOffDiagonal = this.metresFrom(this.middle[1], this.middle[0]) > 3 * this.radius;
  }

  metresFrom(lon: number, lat: number): number {
    return metresBetween(this.middle[0], this.middle[1], lon, lat);
  }

  holds(lon: number, lat: number): boolean {
    return this.metresFrom(lon, lat) <= this.radius;
  }
}

const CELL_METRES = 100;
/** Above half a cell's diagonal, so that a whole cell falls on one side of the reach. */
const MARGIN_METRES = 80;

/** Whether a place is within a trip's reach of a junction. Only places near the edge of that reach cost a search. */
export class Reach {
  private readonly locator: NodeLocator;
  private readonly bounds: Bounds;
  private readonly cellLon: number;
  private readonly cellLat = CELL_METRES / METRES_PER_DEGREE;
  private readonly columns: number;
  /** By cell: all of it within reach, none of it, or null for some. */
  private readonly cells = new Map<number, boolean | null>();

  constructor(roads: Roads) {
    const [west, south, east, north] = boundsOf(roads.lon, roads.lat);
    const rim = TRIP_REACH_METRES / CELL_METRES + 1;
    this.locator = new NodeLocator(roads);
    this.cellLon = CELL_METRES / metresPerDegreeLon((south + north) / 2);
    this.bounds = [
      west - rim * this.cellLon,
      south - rim * this.cellLat,
      east + rim * this.cellLon,
      north + rim * this.cellLat,
    ];
    this.columns = Math.ceil((this.bounds[2] - this.bounds[0]) / this.cellLon) + 1;
  }

  covers(lon: number, lat: number): boolean {
    const { bounds } = this;
    if (!(lon >= bounds[0] && lat >= bounds[1] && lon <= bounds[2] && lat <= bounds[3])) return false;
    const column = Math.floor((lon - bounds[0]) / this.cellLon);
    const row = Math.floor((lat - bounds[1]) / this.cellLat);
    let whole = this.cells.get(row * this.columns + column);
    if (whole === undefined) this.cells.set(row * this.columns + column, (whole = this.classify(column, row)));
    return whole ?? this.locator.nearest(lon, lat, TRIP_REACH_METRES) >= 0;
  }

  private classify(column: number, row: number): boolean | null {
    const [lon, lat] = [this.bounds[0] + (column + 0.5) * this.cellLon, this.bounds[1] + (row + 0.5) * this.cellLat];
    if (this.locator.nearest(lon, lat, TRIP_REACH_METRES - MARGIN_METRES) >= 0) return true;
    return this.locator.nearest(lon, lat, TRIP_REACH_METRES + MARGIN_METRES) >= 0 ? null : false;
  }
}
