/** What trip records say of their own rides, and which of them are believed. */
import type { LeftOutReason } from '../../../src-shared/results/realism.ts';
import type { City } from '../../city/city.ts';
import { SHORTEST_METRES } from '../../city/learned/calibrate.ts';
import { FASTEST_KMH, SLOWEST_KMH } from '../../city/learned/fitting.ts';
import { LEAST_SECONDS, MOST_SECONDS } from '../../city/learned/timed-trips.ts';
import type { PlacedTrips } from '../../city/placed-trips.ts';

/** A recorded length is believed up to this many times the route's, and this much more for a round trip. */
const [MOST_ROUTES, ROUND_TRIP_METRES] = [5, 20_000];
const SAMPLE_SIZE = 300;

export function hasDropoffTimes({ duration }: PlacedTrips): boolean {
  return duration.some((seconds) => seconds >= 0);
}

/** From pick-up to drop-off, or why that is not known. The bounds are those of calibration. */
export function recordedSeconds(trips: PlacedTrips, trip: number, routeMetres: number): number | LeftOutReason {
  if (trips.duration[trip] < 0) return 'noDropoffTime';
  const seconds = trips.duration[trip] - trips.wait[trip];
  if (seconds < LEAST_SECONDS || seconds > MOST_SECONDS) return 'absurdTime';
  const kmh = (3.6 * routeMetres) / seconds;
  return kmh > FASTEST_KMH || (kmh < SLOWEST_KMH && routeMetres >= SHORTEST_METRES) ? 'absurdSpeed' : seconds;
}

export function recordedMetres(trips: PlacedTrips, trip: number, routeMetres: number): number | LeftOutReason {
  const metres = trips.metresPlusOne[trip] - 1;
  if (metres < 0) return 'noLength';
  return metres === 0 || metres > MOST_ROUTES * routeMetres + ROUND_TRIP_METRES ? 'absurdLength' : metres;
}

/** A few hundred of the trips at most, evenly spaced, with the nodes of their ends. No seed moves it. */
export function evenSample(
  city: City,
  trips: PlacedTrips,
  among: ArrayLike<number> = [...trips.seconds.keys()],
): { trip: number; from: number; to: number }[] {
  const size = Math.min(SAMPLE_SIZE, among.length);
  return Array.from({ length: size }, (_, at) => {
    const trip = among[Math.floor((at * among.length) / size)];
    // A zone's one typical node would make a ride within the zone no ride at all.
    const nodeOf = (place: number, turn: number): number => {
      const nodes = place < 0 ? city.zoning.nodesOfArea[~place] : [place];
      return nodes[Math.floor(((at * turn) % 1) * nodes.length)];
    };
    return { trip, from: nodeOf(trips.from[trip], Math.SQRT2), to: nodeOf(trips.to[trip], Math.PI) };
  });
}

const speeds = new WeakMap<PlacedTrips, number | null>();

/** The steady speed, in whole km/h, at which the shortest routes take as long as recorded. Null if nothing says. */
export function recordedSpeedKmh(city: City, trips: PlacedTrips): number | null {
  if (!speeds.has(trips)) {
    const timed = [...trips.duration.keys()].filter((trip) => trips.duration[trip] >= 0);
    let [metres, seconds] = [0, 0];
    for (const { trip, from, to } of evenSample(city, trips, timed)) {
      const route = city.distances.between(from, to);
      const recorded = recordedSeconds(trips, trip, route);
      if (typeof recorded !== 'number') continue;
      metres += route;
      seconds += recorded;
    }
    speeds.set(trips, metres > 0 ? Math.max(1, Math.round((3.6 * metres) / seconds)) : null);
  }
  return speeds.get(trips) ?? null;
}
