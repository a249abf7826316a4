/** The demo city's morning trips, by a gravity model: from homes and stations to offices, and mostly not far. */
import { parseDate } from '../../../src-shared/time.ts';
import type { Random } from '../random.ts';
import type { Roads } from '../roads.ts';
import type { Trip } from '../trip.ts';
import { AVENUE, street } from './island.ts';
import { apart, fromLonLat, toLonLat, type Point } from './plane.ts';
import { blocksApart, type Traffic } from './traffic.ts';

export interface DemoDay {
  date: string;
  /** Its demand, as a share of a weekday's. */
  busy: number;
}

const FIRST_HOUR = 6;
/** The mean number of trips in each half hour from then on. */
const HALF_HOURS = [200, 330, 500, 650, 760, 800, 740, 650, 560, 500];
const SHORTEST_METRES = 500;
/** Over this distance a destination's pull falls by a factor of e. It sets the mean trip, of about 2.6 km by road. */
const DECAY_METRES = 2300;
/** How far from its junction a trip may start or end, along either axis. */
const SCATTER_METRES = 20;
/** The pull of a junction far from every centre. */
const BACKGROUND = 0.025;

interface Centre {
  at: Point;
  radius: number;
  pickups: number;
  dropoffs: number;
}

const CENTRES: Centre[] = [
  { at: [AVENUE.fifth, street(48)], radius: 850, pickups: 1.4, dropoffs: 2.2 }, // Midtown
  { at: [AVENUE.seventh, street(33)], radius: 250, pickups: 1.2, dropoffs: 0.6 }, // Penn Station
  { at: [AVENUE.park, street(43)], radius: 220, pickups: 0.9, dropoffs: 0.6 }, // Grand Central
  { at: [AVENUE.third, street(77)], radius: 850, pickups: 0.65, dropoffs: 0.45 }, // Upper East Side
  { at: [AVENUE.tenth, street(78)], radius: 850, pickups: 0.6, dropoffs: 0.25 }, // Upper West Side
  { at: [AVENUE.fifth, street(18)], radius: 1100, pickups: 0.5, dropoffs: 0.45 }, // Chelsea to Gramercy
  { at: [300, -5400], radius: 650, pickups: 0.15, dropoffs: 0.3 }, // Financial District
];

/** Draws places in proportion to their pull. */
function drawing(places: Point[], use: 'pickups' | 'dropoffs', random: Random): () => Point {
  let total = 0;
  const upTo = places.map((place) => {
    for (const centre of CENTRES)
      total += centre[use] * Math.exp(-((apart(place, centre.at) / centre.radius) ** 2) / 2);
    return (total += BACKGROUND);
  });
  return () => {
    const drawn = total * random.fraction();
    let [low, high] = [0, places.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (upTo[middle] > drawn) high = middle;
      else low = middle + 1;
    }
    return places[low];
  };
}

export function generateTrips(roads: Roads, days: DemoDay[], traffic: Traffic, random: Random): Trip[] {
  const places = Array.from(roads.lon, (lon, node) => fromLonLat([lon, roads.lat[node]]));
  const [pickup, dropoff] = [drawing(places, 'pickups', random), drawing(places, 'dropoffs', random)];
  const scatter = (): number => SCATTER_METRES * (2 * random.fraction() - 1);
  const near = ([x, y]: Point): { lon: number; lat: number } => {
    const [lon, lat] = toLonLat([x + scatter(), y + scatter()]);
    return { lon, lat };
  };

  function tripAt(time: number): Trip {
    const from = pickup();
    for (;;) {
      const to = dropoff();
      const metres = blocksApart(from, to);
      if (metres < SHORTEST_METRES || random.fraction() > Math.exp(-metres / DECAY_METRES)) continue;
      const seconds = traffic(from, to, time, random);
      return { time, dropoffTime: time + Math.round(seconds), from: near(from), to: near(to) };
    }
  }

  return days.flatMap(({ date, busy }) => {
    const start = (parseDate(date) as number) + 3600 * FIRST_HOUR;
    return HALF_HOURS.flatMap((mean, at) => {
      const length = Math.round(busy * mean * (0.92 + 0.16 * random.fraction()));
      return Array.from({ length }, () => tripAt(start + 1800 * at + random.below(1800)));
    });
  });
}
