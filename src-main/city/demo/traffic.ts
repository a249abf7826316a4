/** How long the demo city's rides take. */
import type { WallTime } from '../../../src-shared/time.ts';
import { DAY_HOURS, HOUR_SECONDS, slotAt } from '../learned/fit.ts';
import type { Random } from '../random.ts';
import { AVENUE, street } from './island.ts';
import { along, apart, type Point } from './plane.ts';

export type Traffic = (from: Point, to: Point, time: WallTime, random: Random) => number;

export function blocksApart(from: Point, to: Point): number {
  return Math.abs(to[0] - from[0]) + Math.abs(to[1] - from[1]);
}

/** One speed everywhere and always. Stored campaigns' ledgers rest on these times, so they never change. */
export const evenTraffic: Traffic = (from, to, _, random) =>
  60 + (blocksApart(from, to) / 5) * (0.75 + 0.5 * random.fraction());

/** In metres a second, on empty roads. */
const [AVENUE_SPEED, STREET_SPEED] = [9, 5.5];
const MIDTOWN = { at: [AVENUE.fifth, street(45)] as Point, radius: 1100, delay: 0.5 };
/** On a weekday, rides take this much longer at the peak. */
const RUSH = { peakHour: 8.9, spreadHours: 1.2, delay: 0.5 };

const bell = (deviations: number): number => Math.exp(-(deviations ** 2) / 2);

/** Avenues are faster than cross streets, Midtown is slow, and weekdays have a rush hour. */
export const rushHourTraffic: Traffic = (from, to, time, random) => {
  const empty = Math.abs(to[0] - from[0]) / STREET_SPEED + Math.abs(to[1] - from[1]) / AVENUE_SPEED;
  const inMidtown = (share: number): number => bell(apart(along(from, to, share), MIDTOWN.at) / MIDTOWN.radius);
  const place = 1 + (MIDTOWN.delay * (inMidtown(1 / 6) + inMidtown(3 / 6) + inMidtown(5 / 6))) / 3;
  const hour = ((time + empty / 2) / HOUR_SECONDS) % DAY_HOURS;
  const rush = slotAt(time) < DAY_HOURS ? 1 + RUSH.delay * bell((hour - RUSH.peakHour) / RUSH.spreadHours) : 1;
  return 30 + empty * place * rush * (0.7 + 0.3 * (random.fraction() + random.fraction()));
};
