/** The demo city: a schematic Manhattan, generated the same every time, since no real data ships with Curbsense. */
import type { Zone } from '../../../src-shared/data/city.ts';
import { randomStream } from '../random.ts';
import type { Roads } from '../roads.ts';
import type { Trip } from '../trip.ts';
import { DISTRICTS, SHORE_ROAD } from './island.ts';
import { joinStreets } from './network.ts';
import { closed, overlap, toLonLat, widened } from './plane.ts';
import { layStreets } from './streets.ts';
import { evenTraffic, rushHourTraffic } from './traffic.ts';
import { generateTrips } from './trips.ts';

const SEED = 1;
/** From the road around the island to the water. */
const BANK_METRES = 70;
/** Districts overlap by this much, so that rounding leaves no junction on a boundary outside both. */
const SEAM_METRES = 0.5;

/** A Monday to Friday at one speed. Stored campaigns name these dates, so their trips never change. */
const FIRST_WEEK = ['2025-03-03', '2025-03-04', '2025-03-05', '2025-03-06', '2025-03-07'];
/** The next Monday to Thursday, which have a rush hour, and a quiet Saturday, which has none. */
export const RUSH_DATES = ['2025-03-10', '2025-03-11', '2025-03-12', '2025-03-13'];
export const QUIET_DATE = '2025-03-15';

export interface DemoCity {
  roads: Roads;
  zones: Zone[];
  trips: Trip[];
}

export function generateDemoCity(): DemoCity {
  const roads = joinStreets(layStreets(randomStream(SEED, 'demo streets')));
  const shore = widened(SHORE_ROAD, BANK_METRES);
  const zones = DISTRICTS.map(({ name, outline }, at) => ({
    id: String(at + 1),
    name,
    // GeoJSON's outer rings run anticlockwise.
    polygons: [[closed(overlap(shore, widened(outline, SEAM_METRES)).toReversed()).map(toLonLat)]],
  }));
  const days = FIRST_WEEK.map((date) => ({ date, busy: 1 }));
  return { roads, zones, trips: generateTrips(roads, days, evenTraffic, randomStream(SEED, 'demo trips')) };
}

export function generateSecondWeek(roads: Roads): Trip[] {
  const days = [...RUSH_DATES.map((date) => ({ date, busy: 1 })), { date: QUIET_DATE, busy: 0.4 }];
  return generateTrips(roads, days, rushHourTraffic, randomStream(SEED, 'demo trips', 1));
}
