/** Gathers, day by day, the trips that a fit can learn from, and counts the others by their reason. */
import { UNFITTED_REASONS, type CalibrationReport } from '../../../src-shared/calibration.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { counted, formatCount } from '../../../src-shared/text.ts';
import type { WallTime } from '../../../src-shared/time.ts';
import type { City } from '../city.ts';
import { tripPlacer } from '../placed-trips.ts';
import type { TripTable } from '../trip.ts';
import { withinWeek } from './fit.ts';
import type { TimedRides } from './fitting.ts';

const [LEAST_SECONDS, MOST_SECONDS] = [60, 7200];

/** Memory sets these. The routes of a larger city share fewer of their edges, so it is given fewer trips. */
const [MOST_TRIPS, AT_JUNCTIONS] = [4_000_000, 6000];

type Skipped = CalibrationReport['skipped'];

export interface TimedTrips extends TimedRides {
  from: Int32Array;
  to: Int32Array;
  skipped: Skipped;
}

export function tooFewTrips(usable: number, needed: number, skipped: Skipped): UserError {
  const reasons = Object.entries(skipped) as [keyof Skipped, number][];
  const instead = 'Import trips with drop-off times, or give campaigns one speed with travel.speedKmh.';
  if (usable === 0 && reasons.every(([reason]) => reason === 'noDropoffTime')) {
    const lack = reasons.length === 0 ? 'The city has no trips' : 'None of the city’s trips has a drop-off time';
    return new UserError(`${lack}, so travel times cannot be learned. ${instead}`);
  }
  const left = reasons.map(([reason, count]) => `${formatCount(count)} for ${UNFITTED_REASONS[reason]}`).join(', ');
  const has = `The city has ${counted(usable, 'trip')} to learn travel times from, and it takes ${needed}.`;
  return new UserError(`${has} ${left && `Left out: ${left}. `}${instead}`);
}

/** `timed` is how many of the days' trips have a drop-off time, at most. Of too many, an even sample is kept. */
export function gatherTimedTrips(city: City, days: Iterable<[WallTime, TripTable]>, timed: number): TimedTrips {
  const room = Math.min(timed, Math.floor(MOST_TRIPS * Math.min(1, AT_JUNCTIONS / city.roads.lon.length)));
  const [start, seconds, from, to] = Array.from({ length: 4 }, () => new Int32Array(room));
  const skipped = { noDropoffTime: 0, offRoad: 0, absurdTime: 0, thinned: 0 };
  let [count, credit] = [0, 0];
  for (const [midnight, day] of days) {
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
