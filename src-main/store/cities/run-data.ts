/** Reads what a campaign runs on: its city, its window's trips and its history. */
import { windowSeconds, windowStart } from '../../../src-shared/campaign/campaign-rules.ts';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import type { DataSource } from '../../../src-shared/data/city.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { say, setting } from '../../../src-shared/messages.ts';
import { counted, listed } from '../../../src-shared/text.ts';
import { DAY_SECONDS, formatClock, parseDate, type WallTime } from '../../../src-shared/time.ts';
import { VERSION } from '../../../src-shared/version.ts';
import type { City } from '../../city/city.ts';
import { noTrips, placeMore, tripsAfter, type PlacedTrips } from '../../city/placed-trips.ts';
import { HISTORY_LEAD_SECONDS } from '../../simulation/scenario/demand.ts';
import type { RunData } from '../../simulation/scenario/scenario.ts';
import { digest } from '../blobs.ts';
import { read, type Workspace } from '../workspace.ts';
import { requireCityWithRoads, tripDays, type StoredCity } from './cities.ts';
import { loadCity, remembered, type GeometryKey } from './city-cache.ts';
import { fitFor } from './fits.ts';
import { listImports } from './imports.ts';
import { findPlacement, tripBytes, type Placement } from './placements.ts';
import { mostTrips, readTrips } from './trips.ts';

export interface StoredRunData extends RunData, GeometryKey {
  placement: Placement;
  generated: boolean;
  /** A digest of the trips as placed on the roads, history included. */
  tripsHash: string;
  sources: DataSource[];
  fitHash?: string;
}

const MOST_WINDOWS = 4;
const windows = new Map<string, StoredRunData>();

function storedInstead(db: Workspace, city: StoredCity, date: string): string {
  const dates = tripDays(db, city.id).map((day) => day.date);
  if (dates.length === 0) return 'The city has no trips yet; import some first.';
  if (!dates.includes(date)) return `The city has trips on ${listed(dates)}.`;
  const { seconds, count } = readTrips(db, city.id, parseDate(date) as number, DAY_SECONDS);
  return `That day’s trips run from ${formatClock(seconds[0])} to ${formatClock(seconds[count - 1])}.`;
}

function emptyWindow(db: Workspace, city: StoredCity, campaign: Campaign, date: string, trips: PlacedTrips): UserError {
  const { start, minutes } = campaign.demand;
  const window = `the ${minutes} minutes from ${start} on ${date}`;
  const unplaced = trips.offRoad + trips.offZone;
  let cause = 'each has an end far from every road';
  if (trips.offZone > 0) {
    cause = city.zonesHash ? 'their zones are unknown or have no road' : 'they name zones, so import the city’s zones';
  }
  const message =
    unplaced > 0
      ? `None of the ${counted(unplaced, 'trip')} in ${window} can be placed on the roads: ${cause}.`
      : `"${city.name}" has no trips in ${window}. ${storedInstead(db, city, date)}`;
  if (date === campaign.demand.date) return new UserError(message, [{ path: 'demand.date', message }]);
  const told = say`${message} Take that day out of History dates${setting('demand.historyDates')}.`;
  return new UserError(told, [{ path: 'demand.historyDates', message: told.line, told }]);
}

function place(db: Workspace, stored: StoredCity, city: City, campaign: Campaign, key: string): Placement {
  const used = new Set<number>();
  /** A stored day at a time, so that a month's records are never in memory at once. Times count from `start`. */
  const add = (start: WallTime, from: number, until: number, trips: PlacedTrips): void => {
    for (let at = from, length; at < until; at += length) {
      length = Math.min(until - at, DAY_SECONDS * (Math.floor((start + at) / DAY_SECONDS) + 1) - start - at);
      const table = readTrips(db, stored.id, start + at, length);
      placeMore(city, table, trips, at);
      for (const id of table.importIds) used.add(id);
    }
  };
  const placed = (date: string, lead: number): { window: PlacedTrips; withLead: PlacedTrips } => {
    const start = windowStart(campaign, date);
    const trips = noTrips(mostTrips(db, stored.id, start - lead, lead + windowSeconds(campaign)));
    add(start, -lead, 0, trips);
    const before = { ...trips };
    add(start, 0, windowSeconds(campaign), trips);
    const window = tripsAfter(trips, before);
    if (window.count === 0) throw emptyWindow(db, stored, campaign, date, window);
    return { window, withLead: tripsAfter(trips) };
  };
  const { date, historyDates } = campaign.demand;
  const history = historyDates.length > 0 ? historyDates : [date];
  const own = placed(date, history.includes(date) ? HISTORY_LEAD_SECONDS : 0);
  const days = [own.window, ...history.map((day) => (day === date ? own : placed(day, HISTORY_LEAD_SECONDS)).withLead)];
  return { key, cityId: stored.id, days, zoning: city.zoning, importIds: [...used] };
}

/**
 * Cheap when called again for the same window, as a sweep does. Fails with the cause if a window has no trips.
 * It starts from the stored trips, unless `reusePlacement` lets it take the placement that an earlier run kept.
 * To repeat or branch a run, give `runFit` the digest of its fit; otherwise learned travel takes the city's.
 */
export function loadRunData(db: Workspace, campaign: Campaign, reusePlacement = false, runFit?: string): StoredRunData {
  return read(db, () => {
    const stored = requireCityWithRoads(db, campaign.city);
    const learned = fitFor(db, campaign, stored, runFit);
    const imports = listImports(db, stored.name);
    const { date, start, minutes, historyDates } = campaign.demand;
    const stamps = imports.map(({ id, importedAt, sha256 }) => [id, importedAt, sha256]);
    const key = digest([JSON.stringify([VERSION, stored, stamps, date, start, minutes, historyDates])]);
    const data = remembered(windows, MOST_WINDOWS, `${db.name} ${key} ${reusePlacement}`, () => {
      const city = loadCity(db, stored);
      const kept = reusePlacement ? findPlacement(db, key) : null;
      const placement = kept ?? place(db, stored, city, campaign, key);
      const [trips, ...history] = placement.days;
      const { generated, roadsHash, zonesHash } = stored;
      const sources = imports
        .filter(({ kind, id }) => kind !== 'trips' || placement.importIds.includes(id))
        .map(({ kind, fileName, sha256, credit }) => ({ kind, fileName, sha256, credit }));
      city.zoning = placement.zoning;
      const tripsHash = digest(tripBytes(placement.days));
      return { city, trips, history, placement, generated, roadsHash, zonesHash, tripsHash, sources };
    });
    return { ...data, ...learned };
  });
}
