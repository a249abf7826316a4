/**
 * Every leg of a run, as it is stored for replay and coverage. Each vehicle's legs are in order; vans come after the
 * fleet's vehicles.
 *
 * Layout 2 is whole numbers in lanes (lanes.ts). A leg has a head, which holds its purpose and three flags;
 * its vehicle, unless that is the last leg's; its start, for a vehicle's first leg; its departure in whole
 * seconds, less the last that was written, unless it departs as its vehicle's last leg arrives; and then a drive's end and effort, or a stop's seconds.
 *
 * Layout 1 has seven 32-bit numbers to a job: vehicle, seconds, start, pick-up or task, metres to it, and then the
 * drop-off and the ride's metres, or -1 and the stop's seconds.
 */
import type { Travel } from '../../city/travel.ts';
import { LaneReader, LaneWriter } from './lanes.ts';
import { isStop, type Leg, type Purpose } from './legs.ts';

export const LEG_LAYOUT = 2;

/** A purpose is stored as its position here, so add to the end only. */
const PURPOSES: Purpose[] = ['to-rider', 'with-rider', 'to-task', 'sensing', 'repositioning', 'to-depot', 'off-duty'];
const [PURPOSE_BITS, SAME_VEHICLE, FOLLOWS_ON, FIRST] = [15, 16, 32, 64];
/** The fields. A leg after a wait is mostly the short one to a rider, so its effort has a field of its own. */
const [HEAD, VEHICLE, NODE, DEPARTURE, EFFORT, EFFORT_AFTER_WAIT, FIELDS] = [0, 1, 2, 3, 4, 5, 6];

export interface Movements {
  version: number;
  /** The node of each of the fleet's vehicles before its first leg. */
  starts: Int32Array;
  jobs: Uint8Array;
}

export interface LoggedLeg extends Pick<Leg, 'purpose' | 'from' | 'to' | 'depart' | 'arrive' | 'effort'> {
  vehicle: number;
}

/** 0, -1, 1, -2 become 0, 1, 2, 3. */
const folded = (number: number): number => (number << 1) ^ (number >> 31);
const unfolded = (number: number): number => (number >>> 1) ^ -(number & 1);

function codeOf(purpose: Purpose): number {
  let code = 0;
  while (PURPOSES[code] !== purpose) code++;
  return code;
}

export class LegLog {
  readonly lanes = new LaneWriter(FIELDS);
  private departure = 0;
  private vehicle = -1;
  private readonly arrivals: number[] = [];

  add(vehicle: number, leg: Leg): void {
    const { lanes } = this;
    while (this.arrivals.length <= vehicle) this.arrivals.push(NaN);
    const sameVehicle = vehicle === this.vehicle;
    const first = Number.isNaN(this.arrivals[vehicle]);
    const followsOn = leg.depart === this.arrivals[vehicle];
    if (!followsOn && !Number.isInteger(leg.depart)) throw new Error('A leg after a wait must depart on a second.');
    const flags = (sameVehicle ? SAME_VEHICLE : 0) | (followsOn ? FOLLOWS_ON : 0) | (first ? FIRST : 0);
    lanes.write(HEAD, codeOf(leg.purpose) | flags);
    if (!sameVehicle) lanes.write(VEHICLE, vehicle);
    if (first) lanes.write(NODE, leg.from);
    if (!followsOn) {
      lanes.write(DEPARTURE, folded(leg.depart - this.departure));
      this.departure = leg.depart;
    }
    if (!isStop(leg.purpose)) lanes.write(NODE, leg.to);
    lanes.write(followsOn ? EFFORT : EFFORT_AFTER_WAIT, isStop(leg.purpose) ? leg.seconds : leg.effort);
    this.vehicle = vehicle;
    this.arrivals[vehicle] = leg.arrive;
  }
}

function* inLayout2(bytes: Uint8Array, travel: Travel): Generator<LoggedLeg> {
  const latest: LoggedLeg[] = [];
  const lanes = new LaneReader(bytes, FIELDS);
  for (let vehicle = -1, departure = 0; lanes.more;) {
    const head = lanes.read(HEAD);
    const purpose = PURPOSES[head & PURPOSE_BITS];
    if (!(head & SAME_VEHICLE)) vehicle = lanes.read(VEHICLE);
    const from = head & FIRST ? lanes.read(NODE) : latest[vehicle].to;
    const depart = head & FOLLOWS_ON ? latest[vehicle].arrive : (departure += unfolded(lanes.read(DEPARTURE)));
    const to = isStop(purpose) ? from : lanes.read(NODE);
    const amount = lanes.read(head & FOLLOWS_ON ? EFFORT : EFFORT_AFTER_WAIT);
    const effort = isStop(purpose) ? 0 : amount;
    const arrive = depart + (isStop(purpose) ? amount : travel.seconds(effort, depart));
    yield (latest[vehicle] = { vehicle, purpose, from, to, depart, arrive, effort });
  }
}

function* inLayout1(bytes: Uint8Array, travel: Travel): Generator<LoggedLeg> {
  const numbers = new Int32Array(new Uint8Array(bytes).buffer);
  for (let at = 0; at < numbers.length; at += 7) {
    const [vehicle, depart, from, via, effort, to, amount] = numbers.subarray(at, at + 7);
    const arrive = depart + travel.seconds(effort, depart);
    yield { vehicle, purpose: to < 0 ? 'to-task' : 'to-rider', from, to: via, depart, arrive, effort };
    const then = { vehicle, from: via, depart: arrive };
    if (to < 0) yield { ...then, purpose: 'sensing', to: via, arrive: arrive + amount, effort: 0 };
    else yield { ...then, purpose: 'with-rider', to, arrive: arrive + travel.seconds(amount, arrive), effort: amount };
  }
}

/** `travel` must be the run's own. Its `edges` give a leg's path. */
export function legsIn({ version, jobs }: Movements, travel: Travel): Generator<LoggedLeg> {
  return version === 1 ? inLayout1(jobs, travel) : inLayout2(jobs, travel);
}
