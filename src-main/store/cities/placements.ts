/**
 * Placing four days of trips on the roads takes longer than a small run does. So a stored run or a sweep keeps
 * its placement, for the next thread that runs the same window. Only the latest few are kept, and any may be deleted.
 */
import { tripsAfter, type PlacedTrips, type TripCounts } from '../../city/placed-trips.ts';
import type { Zoning } from '../../city/zoning.ts';
import { bytesOf, wrapBytes } from '../blobs.ts';
import { packColumns, steps, summed, unpackColumns } from '../columns.ts';
import type { Workspace } from '../workspace.ts';

const MOST_KEPT = 4;
const MOST_TRIPS = 2_000_000;
/** It goes before each key, so that an entry in an earlier layout is never found. */
const LAYOUT = '5 ';

export interface Placement {
  /** A digest of the version, the city's imports and the window, so that an entry can never be stale. */
  key: string;
  cityId: number;
  /** The campaign's window, and then its history. */
  days: PlacedTrips[];
  zoning: Zoning;
  importIds: number[];
}

interface Header extends Pick<Placement, 'importIds'> {
  days: TripCounts[];
  /** Where the window is the end of a day of its history, and so is not stored: that day, and what comes before. */
  window?: { day: number; before: TripCounts };
  zones: [string, number][];
  nodesOfArea: number[][];
}

export function tripBytes(days: PlacedTrips[]): Buffer[] {
  return days.flatMap(({ seconds, duration, from, to }) => [seconds, duration, from, to].map(bytesOf));
}

export function keepPlacement(db: Workspace, { key, cityId, days: all, zoning, importIds }: Placement): void {
  const [first, ...history] = all;
  const day = history.findIndex(({ seconds }) => seconds.buffer === first.seconds.buffer);
  const days = day < 0 ? all : history;
  if (db.prepare('SELECT 1 FROM placements WHERE key = ?').get(LAYOUT + key)) return;
  if (days.reduce((sum, day) => sum + day.count, 0) > MOST_TRIPS) return;
  const trips = days.flatMap((day) => [
    steps(day.seconds),
    day.duration,
    day.from,
    day.to,
    day.wait,
    day.metresPlusOne,
  ]);
  const data = packColumns(null, [zoning.areaOfNode, ...trips], wrapBytes);
  const lead = (key: keyof TripCounts): number => history[day][key] - first[key];
  const header: Header = {
    importIds,
    days: days.map(({ count, offRoad, offZone }) => ({ count, offRoad, offZone })),
    ...(day >= 0 && {
      window: { day, before: { count: lead('count'), offRoad: lead('offRoad'), offZone: lead('offZone') } },
    }),
    zones: [...zoning.areaOfZone],
    nodesOfArea: zoning.nodesOfArea,
  };
  db.prepare('INSERT INTO placements (key, city_id, header, data) SELECT ?, id, ?, ? FROM cities WHERE id = ?').run(
    LAYOUT + key,
    JSON.stringify(header),
    data,
    cityId,
  );
  db.exec(
    `DELETE FROM placements WHERE rowid NOT IN (SELECT rowid FROM placements ORDER BY rowid DESC LIMIT ${MOST_KEPT})`,
  );
}

export function findPlacement(db: Workspace, key: string): Placement | null {
  const select = db.prepare<[string], { cityId: number; header: string; data: Buffer }>(
    'SELECT city_id cityId, header, data FROM placements WHERE key = ?',
  );
  const row = select.get(LAYOUT + key);
  if (!row) return null;
  const { importIds, days, window, zones, nodesOfArea } = JSON.parse(row.header) as Header;
  const [areaOfNode, ...trips] = unpackColumns(row.data).columns;
  const stored = days.map((day, at) => {
    const [seconds, duration, from, to, wait, metresPlusOne] = trips.slice(6 * at);
    return { ...day, seconds: summed(seconds), duration, from, to, wait, metresPlusOne };
  });
  return {
    key,
    cityId: row.cityId,
    importIds,
    zoning: { areaCount: nodesOfArea.length, areaOfNode, areaOfZone: new Map(zones), nodesOfArea },
    days: window ? [tripsAfter(stored[window.day], window.before), ...stored] : stored,
  };
}
