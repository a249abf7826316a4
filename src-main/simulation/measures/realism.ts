/** Sets each served ride beside the record that it came from. */
import { windowStart } from '../../../src-shared/campaign/campaign-rules.ts';
import { flag, say, setting, type Note } from '../../../src-shared/messages.ts';
import {
  gapOf,
  RIDE_TIME_TOLERANCE,
  type Compared,
  type LeftOutReason,
  type Realism,
  type RealismHour,
  type RideMeans,
} from '../../../src-shared/results/realism.ts';
import { formatDate } from '../../../src-shared/time.ts';
import { DAY_HOURS, HOUR_SECONDS } from '../../city/learned/fit.ts';
import type { Leg } from '../fleet/legs.ts';
import { hasDropoffTimes, recordedMetres, recordedSeconds, recordedSpeedKmh } from '../scenario/recorded-rides.ts';
import type { Scenario } from '../scenario/scenario.ts';
import type { Gauge, Measure } from './measure.ts';

/** Totals over some rides: of their records, and of their simulated legs. */
class Sums {
  rides = 0;
  recorded = 0;
  seconds = 0;
  metres = 0;

  add(ride: Leg, recorded: number): void {
    this.rides++;
    this.recorded += recorded;
    this.seconds += ride.seconds;
    this.metres += ride.metres;
  }
}

type Group = Record<'served' | 'timed' | 'measured', Sums>;

const newGroup = (): Group => ({ served: new Sums(), timed: new Sums(), measured: new Sums() });
const over = (part: number, whole: number): number | null => (whole > 0 ? part / whole : null);

function meansOf({ served, timed, measured }: Group): RideMeans {
  const compared = (usable: Sums, key: 'seconds' | 'metres'): Compared => {
    const same = usable.rides > 0 ? usable : served;
    return {
      rides: usable.rides,
      observed: over(usable.recorded, usable.rides),
      simulated: over(same[key], same.rides),
    };
  };
  const { metres, seconds } = timed.rides > 0 ? timed : served;
  return {
    served: served.rides,
    rideSeconds: compared(timed, 'seconds'),
    speedKmh: {
      rides: timed.rides,
      observed: over(3.6 * metres, timed.recorded),
      simulated: over(3.6 * metres, seconds),
    },
    rideMetres: compared(measured, 'metres'),
  };
}

export class RideCheck implements Gauge {
  readonly leftOut: Realism['leftOut'] = {};
  private readonly all = newGroup();
  /** By hours since 1970. */
  private readonly hours = new Map<number, Group>();
  private readonly scenario: Scenario;
  private readonly start: number;

  constructor(scenario: Scenario) {
    this.scenario = scenario;
    this.start = windowStart(scenario.campaign);
  }

  rideStarted(_seconds: number, _vehicle: number, _approach: Leg, ride: Leg): void {
    const { trips, requests } = this.scenario;
    const trip = requests.tripOf(ride.serves);
    const hour = Math.floor((this.start + trips.seconds[trip] + trips.wait[trip]) / HOUR_SECONDS);
    let group = this.hours.get(hour);
    if (!group) this.hours.set(hour, (group = newGroup()));
    this.count(group, 'served', ride, 0);
    this.count(group, 'timed', ride, recordedSeconds(trips, trip, ride.metres));
    this.count(group, 'measured', ride, recordedMetres(trips, trip, ride.metres));
  }

  means(): RideMeans {
    return meansOf(this.all);
  }

  byHour(): RealismHour[] {
    return [...this.hours]
      .sort(([a], [b]) => a - b)
      .map(([hour, group]) => ({ date: formatDate(hour * HOUR_SECONDS), hour: hour % DAY_HOURS, ...meansOf(group) }));
  }

  values(): Record<string, number | undefined> {
    const { observed, simulated } = this.means().rideSeconds;
    return observed === null ? {} : { meanRideSeconds: simulated ?? 0, recordedRideSeconds: observed };
  }

  /** It names no amount that moves with the seed, so a sweep gives it once. */
  warnings(): Note[] {
    const gap = gapOf(this.means().rideSeconds) ?? 0;
    if (Math.abs(gap) <= RIDE_TIME_TOLERANCE) return [];
    const { campaign, city, trips } = this.scenario;
    const [pace, drivers] = gap < 0 ? ['shorter', 'more idle'] : ['longer', 'busier'];
    const finding = `Simulated ride times are over a quarter ${pace} than the recorded ones, so drivers look ${drivers} than they are.`;
    const calibrate = flag(null, `calibrate --city ${JSON.stringify(campaign.city)}`);
    const speed = recordedSpeedKmh(city, trips);
    const atSpeed = speed !== null && say`Speed${setting('travel.speedKmh', speed)} to ${speed} km/h`;
    const advice =
      campaign.travel.model === 'learned'
        ? say`Calibrate the city again${calibrate} with trips of days like this one${atSpeed ? say`, or set Travel times${setting('travel.model', 'steady')} to steady and ${atSpeed}` : ''}.`
        : say`Set Travel times${setting('travel.model', 'learned')} to learned once the city is calibrated${calibrate}${atSpeed ? say`, or set ${atSpeed}` : ''}.`;
    return [say`${finding} ${advice}`];
  }

  private count(group: Group, kind: keyof Group, ride: Leg, recorded: number | LeftOutReason): void {
    if (typeof recorded !== 'number') this.leftOut[recorded] = (this.leftOut[recorded] ?? 0) + 1;
    else {
      group[kind].add(ride, recorded);
      this.all[kind].add(ride, recorded);
    }
  }
}

const ONLY_WITH = 'trips with drop-off times';

export const realism: Measure = {
  figures: [
    {
      name: 'meanRideSeconds',
      label: 'Simulated ride',
      kind: 'seconds',
      help: 'The mean time from pick-up to drop-off, over the served rides whose records have a believable time.',
      better: null,
      onlyWith: ONLY_WITH,
    },
    {
      name: 'recordedRideSeconds',
      label: 'Recorded ride',
      kind: 'seconds',
      help: 'The mean time that the same rides took according to their records.',
      better: null,
      onlyWith: ONLY_WITH,
    },
  ],
  start: ({ scenario }) => (hasDropoffTimes(scenario.trips) ? new RideCheck(scenario) : null),
};
