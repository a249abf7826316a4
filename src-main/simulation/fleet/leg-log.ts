/**
 * Every leg of a run, as it is stored for replay and coverage. Each vehicle's legs are in order; vans come after the
 * fleet's vehicles.
 *
 * Layout 2 is a run of whole numbers, seven bits to a byte. A leg has a head, which holds its purpose and three flags;
 * its vehicle, unless that is the last leg's; its start, for a vehicle's first leg; its departure in whole seconds,
 * unless it departs as its vehicle's last leg arrives; and then a drive's end and effort, or a stop's seconds.
 *
 * Layout 1 has seven 32-bit numbers to a job: vehicle, seconds, start, pick-up or task, metres to it, and then the
 * drop-off and the ride's metres, or -1 and the stop's seconds.
 */
import type { Travel } from '../../city/travel.ts';
import { isStop, type Leg, type Purpose } from './legs.ts';

export const LEG_LAYOUT = 2;

/** A purpose is stored as its position here, so add to the end only. */
const PURPOSES: Purpose[] = ['to-rider', 'with-rider', 'to-task', 'sensing', 'repositioning', 'to-depot', 'off-duty'];
const [PURPOSE_BITS, SAME_VEHICLE, FOLLOWS_ON, FIRST] = [15, 16, 32, 64];
const MOST_BYTES_A_LEG = 32;

export interface Movements {
  version: number;
  /** The node of each of the fleet's vehicles before its first leg. */
  starts: Int32Array;
  jobs: Uint8Array;
}

export interface LoggedLeg extends Pick<Leg, 'purpose' | 'from' | 'to' | 'depart' | 'arrive' | 'effort'> {
  vehicle: number;
}

export class LegLog {
  private buffer = new Uint8Array(4096);
  private size = 0;
  private vehicle = -1;
  private readonly arrivals: number[] = [];

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.size);
  }

  add(vehicle: number, leg: Leg): void {
    if (this.size + MOST_BYTES_A_LEG > this.buffer.length) {
      const larger = new Uint8Array(2 * this.buffer.length);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    while (this.arrivals.length <= vehicle) this.arrivals.push(NaN);
    const sameVehicle = vehicle === this.vehicle;
    const first = Number.isNaN(this.arrivals[vehicle]);
    const followsOn = leg.depart === this.arrivals[vehicle];
    if (!followsOn && !Number.isInteger(leg.depart)) throw new Error('A leg after a wait must depart on a second.');
    const flags = (sameVehicle ? SAME_VEHICLE : 0) | (followsOn ? FOLLOWS_ON : 0) | (first ? FIRST : 0);
    this.write(PURPOSES.indexOf(leg.purpose) | flags);
    if (!sameVehicle) this.write(vehicle);
    if (first) this.write(leg.from);
    if (!followsOn) this.write(leg.depart);
    if (!isStop(leg.purpose)) this.write(leg.to);
    this.write(isStop(leg.purpose) ? leg.seconds : leg.effort);
    this.vehicle = vehicle;
    this.arrivals[vehicle] = leg.arrive;
  }

  private write(number: number): void {
    let rest = number;
    for (; rest >= 128; rest >>>= 7) this.buffer[this.size++] = rest | 128;
    this.buffer[this.size++] = rest;
  }
}

function* inLayout2(bytes: Uint8Array, travel: Travel): Generator<LoggedLeg> {
  const latest: LoggedLeg[] = [];
  let at = 0;
  const read = (): number => {
    let number = 0;
    for (let shift = 0; ; shift += 7) {
      number |= (bytes[at] & 127) << shift;
      if (!(bytes[at++] & 128)) return number;
    }
  };
  for (let vehicle = -1; at < bytes.length;) {
    const head = read();
    const purpose = PURPOSES[head & PURPOSE_BITS];
    if (!(head & SAME_VEHICLE)) vehicle = read();
    const from = head & FIRST ? read() : latest[vehicle].to;
    const depart = head & FOLLOWS_ON ? latest[vehicle].arrive : read();
    const [to, effort] = isStop(purpose) ? [from, 0] : [read(), read()];
    const arrive = depart + (isStop(purpose) ? read() : travel.seconds(effort, depart));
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
