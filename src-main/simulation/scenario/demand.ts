/** What a run draws from trip records: its ride requests, its vehicles' starting points and its opportunity costs. */
import { cycleCount, cycleSeconds, windowSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import type { City } from '../../city/city.ts';
import { metresBetween } from '../../city/geometry.ts';
import { areaOf, drawNode, typicalNode, type PlacedTrips } from '../../city/placed-trips.ts';
import { randomStream, sample } from '../../city/random.ts';
import type { Travel } from '../../city/travel.ts';
import { opportunityCost } from '../prices.ts';

/** History is read from this long before the window, for the trips that end inside it. Their seconds are negative. */
export const HISTORY_LEAD_SECONDS = 3600;

/** In order of time. */
export interface Requests {
  count: number;
  seconds: Int32Array;
  from: Int32Array;
  to: Int32Array;
  /** A request's position among the window's trips. */
  tripOf: (request: number) => number;
  /** Of its best route. */
  metres: Int32Array;
  effort: Int32Array;
}

/** Each trip's time after a random delay, which ends with the window. A trip's delay does not depend on the sample. */
function spreadTimes(campaign: Campaign, { seconds }: PlacedTrips): Int32Array {
  const random = randomStream(campaign.seed, 'request times');
  const end = windowSeconds(campaign);
  return seconds.map((second) => second + random.below(Math.min(campaign.demand.spreadSeconds, end - second)));
}

/** In order of time, or null for all the trips as they stand. */
function chooseTrips({ seed, demand }: Campaign, trips: PlacedTrips, seconds: Int32Array): Int32Array | null {
  const wanted = demand.requests ?? trips.count;
  if (wanted >= trips.count && seconds === trips.seconds) return null;
  const all = new Int32Array(trips.count);
  for (let trip = 0; trip < all.length; trip++) all[trip] = trip;
  const chosen = wanted < trips.count ? sample(randomStream(seed, 'demand'), all, wanted).sort() : all;
  return seconds === trips.seconds ? chosen : chosen.sort((a, b) => seconds[a] - seconds[b] || a - b);
}

function namesZones(places: Int32Array): boolean {
  for (let at = 0; at < places.length; at++) if (places[at] < 0) return true;
  return false;
}

/** Their routes are still to be measured. */
export function drawRequests(campaign: Campaign, city: City, trips: PlacedTrips): Requests {
  const seconds = campaign.demand.spreadSeconds > 0 ? spreadTimes(campaign, trips) : trips.seconds;
  const chosen = chooseTrips(campaign, trips, seconds);
  const zoneNodes = randomStream(campaign.seed, 'zone nodes');
  // A month's columns are large, so they are copied only where they change.
  const ofChosen = (column: Int32Array): Int32Array => chosen?.map((trip) => column[trip]) ?? column;
  const [from, to] = [trips.from, trips.to]
    .map(ofChosen)
    .map((places) => (namesZones(places) ? places.map((place) => drawNode(city, place, zoneNodes)) : places));
  const metres = new Int32Array(from.length);
  const effort = campaign.travel.model === 'steady' ? metres : metres.slice();
  return {
    count: from.length,
    seconds: ofChosen(seconds),
    from,
    to,
    tripOf: (request) => chosen?.[request] ?? request,
    metres,
    effort,
  };
}

function firstInWindow({ seconds, count }: PlacedTrips): number {
  const first = seconds.findIndex((second) => second >= 0);
  return first < 0 ? count : first;
}

/** One stream per type, so that a change in the number of one type leaves the other where it was. */
export function drawStarts({ seed, fleet }: Campaign, city: City, history: PlacedTrips[]): Int32Array {
  const days = history.map((day) => day.from.subarray(firstInWindow(day)));
  const total = days.reduce((sum, day) => sum + day.length, 0);
  const streams = [randomStream(seed, 'starts of type A'), randomStream(seed, 'starts of type B')];
  return new Int32Array(fleet.typeA + fleet.typeB).map((_, vehicle) => {
    const random = streams[vehicle < fleet.typeA ? 0 : 1];
    let trip = random.below(total);
    let day = 0;
    while (trip >= days[day].length) trip -= days[day++].length;
    return drawNode(city, days[day][trip], random);
  });
}

/** For each cycle and then each area. */
interface TripCounts {
  pickups: Float64Array;
  dropoffs: Float64Array;
}

/** A drop-off with no recorded time is timed as the crow flies. */
function countTrips(city: City, history: PlacedTrips[], cycles: number, length: number, speed: number): TripCounts {
  const { lon, lat } = city.roads;
  const { areaCount } = city.zoning;
  const pickups = new Float64Array(cycles * areaCount);
  const dropoffs = new Float64Array(cycles * areaCount);
  const count = (counts: Float64Array, seconds: number, place: number): void => {
    const cycle = Math.floor(seconds / length);
    if (cycle >= 0 && cycle < cycles) counts[cycle * areaCount + areaOf(city, place)]++;
  };
  const crowMetres = (from: number, to: number): number => {
    const a = typicalNode(city, from);
    const b = typicalNode(city, to);
    return metresBetween(lon[a], lat[a], lon[b], lat[b]);
  };
  for (const { count: trips, seconds, duration, from, to } of history) {
    for (let trip = 0; trip < trips; trip++) {
      const lasts = duration[trip] >= 0 ? duration[trip] : crowMetres(from[trip], to[trip]) / speed;
      count(pickups, seconds[trip], from[trip]);
      count(dropoffs, seconds[trip] + lasts, to[trip]);
    }
  }
  return { pickups, dropoffs };
}

/** Counting takes as long as the rest of a small run, and is the same for every seed. */
const lastCounts = new WeakMap<PlacedTrips[], TripCounts & { key: string }>();

/** In units, for each cycle and then each area. */
export function opportunityCosts(campaign: Campaign, city: City, travel: Travel, history: PlacedTrips[]): Float64Array {
  const clock = [cycleCount(campaign), cycleSeconds(campaign), travel.speedKmh(0) / 3.6] as const;
  const key = clock.join();
  let counts = lastCounts.get(history);
  if (counts?.key !== key) lastCounts.set(history, (counts = { key, ...countTrips(city, history, ...clock) }));
  const { pickups, dropoffs } = counts;
  const speeds = Array.from({ length: clock[0] }, (_, cycle) => travel.speedKmh(cycle * clock[1]));
  const { areaCount } = city.zoning;
  return pickups.map((demand, cell) =>
    opportunityCost(campaign, demand, dropoffs[cell], speeds[Math.floor(cell / areaCount)]),
  );
}
