/** Gathers, day by day, the trips that a fit can learn from, and counts the others by their reason. */
import { skippedWords } from '../../../src-shared/data/calibration-words.ts';
import type { CalibrationReport } from '../../../src-shared/data/calibration.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { flag, say } from '../../../src-shared/messages.ts';
import { counted } from '../../../src-shared/text.ts';
import type { WallTime } from '../../../src-shared/time.ts';
import type { City } from '../city.ts';
import { tripPlacer } from '../placed-trips.ts';
import type { TripTable } from '../trip.ts';
import { withinWeek } from './fit.ts';
import type { TimedRides } from './fitting.ts';

export const [LEAST_SECONDS, MOST_SECONDS] = [60, 7200];

/** Memory sets these. The routes of a larger city share fewer of their edges, so it is given fewer trips. */
const [MOST_TRIPS, AT_JUNCTIONS] = [4_000_000, 6000];

type Skipped = CalibrationReport['skipped'];

export interface TimedTrips extends TimedRides {
  from: Int32Array;
  to: Int32Array;
  skipped: Skipped;
}

export function tooFewTrips(usable: number, needed: number, skipped: Skipped): UserError {
  const reasons = Object.keys(skipped);
  const instead = say`Import trips with drop-off times, or set each campaign’s speed${flag(null, 'travel.speedKmh')}.`;
  if (usable === 0 && reasons.every((reason) => reason === 'noDropoffTime')) {
    const lack = reasons.length === 0 ? 'The city has no trips' : 'None of the city’s trips has a drop-off time';
    return new UserError(say`${lack}, so travel times cannot be learned. ${instead}`);
  }
  const zones = skipped.offRoad ? 'Trips that name zones need the city’s zones. ' : '';
  const has = `The city has ${counted(usable, 'trip')} to learn travel times from, and it takes ${needed}.`;
  return new UserError(say`${has} ${reasons.length > 0 ? `${skippedWords(skipped)} ` : ''}${zones}${instead}`);
}

type Days = () => Iterable<[midnight: WallTime, trips: TripTable]>;

function countTimed(days: Days): number {
  let timed = 0;
  for (const [, { duration }] of days()) timed += duration.filter((seconds) => seconds >= 0).length;
  return timed;
}

/** `total` is how many trips the days hold. Of too many with times, an even sample is kept. */
export function gatherTimedTrips(city: City, days: Days, total: number, most = MOST_TRIPS): TimedTrips {
  const room = Math.min(total, Math.floor(most * Math.min(1, AT_JUNCTIONS / city.roads.lon.length)));
  const timed = total > room ? Math.max(room, countTimed(days)) : room;
  const [start, seconds, from, to] = Array.from({ length: 4 }, () => new Int32Array(room));
  const skipped = { noDropoffTime: 0, offRoad: 0, absurdTime: 0, thinned: 0 };
  let [count, credit] = [0, 0];
  for (const [midnight, day] of days()) {
    const place = tripPlacer(city, day.zoneIds);
    for (let trip = 0; trip < day.count; trip++) {
      const wait = day.wait[trip];
      const ride = day.duration[trip] - wait;
      if (day.duration[trip] < 0) skipped.noDropoffTime++;
      else if (ride < LEAST_SECONDS || ride > MOST_SECONDS) skipped.absurdTime++;
      else if ((credit += room) < timed) skipped.thinned++;
      else {
        credit -= timed;
        const [origin, goal] = [place(day.fromX[trip], day.fromY[trip]), place(day.toX[trip], day.toY[trip])];
        if (origin === null || goal === null) skipped.offRoad++;
        else {
          start[count] = withinWeek(midnight + day.seconds[trip] + wait);
          seconds[count] = ride;
          from[count] = origin;
          to[count++] = goal;
        }
      }
    }
  }
  const kept = (column: Int32Array): Int32Array => column.subarray(0, count);
  return { start: kept(start), seconds: kept(seconds), from: kept(from), to: kept(to), skipped };
}
