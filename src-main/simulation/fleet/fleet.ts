/** The ride-hailing vehicles: who is on duty, who is idle, and where. An idle vehicle stands, or drifts along a leg. */
import type { Observer } from '../events.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { IdleLists, NO_VEHICLE } from './idle-lists.ts';
import { Itineraries } from './itineraries.ts';
import { JobEnds } from './job-ends.ts';
import { NOTHING, stand, type Leg, type Waypoint } from './legs.ts';

const [OFF_DUTY, IDLE, BUSY] = [0, 1, 2];

export class Fleet {
  readonly size: number;
  readonly typeA: number;
  /** Where each idle vehicle can start a job: where it stands, or the next junction on its way. */
  readonly node: Int32Array;
  readonly idle: IdleLists;
  readonly itineraries: Itineraries;
  /** Set for the vehicles that take no riders because they wait to bid. */
  readonly bidding: Uint8Array;
  private now = 0;
  private readonly state: Uint8Array;
  private readonly rostered: Uint8Array;
  /** When each vehicle is at its `node`. */
  private readonly reachesAt: Float64Array;
  private readonly drifting = new Set<number>();
  private readonly jobEnds: JobEnds;
  private readonly stepSeconds: number;
  /** From this number on, a vehicle's job may still be changed by a detour. The others' legs are told at once. */
  private readonly firstDivertible: number;
  private readonly observer: Observer;

  constructor({ campaign, city, travel, starts }: Scenario, observer: Observer) {
    this.size = starts.length;
    this.typeA = campaign.fleet.typeA;
    this.stepSeconds = campaign.matching.stepSeconds;
    this.firstDivertible = campaign.detours.maxDelaySeconds > 0 ? this.typeA : this.size;
    this.observer = observer;
    this.node = starts.slice();
    this.idle = new IdleLists(city.roads.lon.length, this.size);
    this.itineraries = new Itineraries(this.size, travel, city.roads, observer);
    this.bidding = new Uint8Array(this.size);
    this.state = new Uint8Array(this.size).fill(IDLE);
    this.rostered = new Uint8Array(this.size).fill(1);
    this.reachesAt = new Float64Array(this.size);
    this.jobEnds = new JobEnds(this.size);
    starts.forEach((node, vehicle) => this.idle.add(vehicle, node));
  }

  /** Frees the vehicles whose jobs have ended, and moves those that drift. */
  advanceTo(now: number): void {
    this.now = now;
    const { jobEnds } = this;
    for (let vehicle = jobEnds.firstAt(now / this.stepSeconds); vehicle !== NO_VEHICLE; vehicle = jobEnds.next[vehicle])
      this.free(vehicle);
    for (const vehicle of this.drifting) if (this.reachesAt[vehicle] <= now) this.driftOn(vehicle);
  }

  /** The idle vehicles among those numbered from `first` up to `end`. */
  available(first = 0, end = this.size): number[] {
    return this.inState(IDLE, first, end);
  }

  busy(first = 0, end = this.size): number[] {
    return this.inState(BUSY, first, end);
  }

  /** The busy vehicles that will be idle by then, each at its `node`. */
  freeBy(time: number): number[] {
    return this.busy().filter((vehicle) => this.rostered[vehicle] && this.reachesAt[vehicle] <= time);
  }

  /** Where and when a vehicle can first take up new legs. */
  divertPoint(vehicle: number): Waypoint {
    if (this.state[vehicle] === BUSY && vehicle >= this.firstDivertible)
      return this.itineraries.divertPoint(vehicle, this.now);
    return { to: this.node[vehicle], arrive: Math.max(this.now, this.reachesAt[vehicle]) };
  }

  /** Gives a vehicle a job, or changes the one it has, from its divert point on. Even a job of no length takes a step. */
  dispatch(vehicle: number, legs: readonly Leg[]): void {
    if (this.state[vehicle] === BUSY) this.jobEnds.remove(vehicle);
    else this.leaveIdle(vehicle, BUSY);
    if (vehicle < this.firstDivertible) this.itineraries.commit(vehicle, this.now, legs);
    else this.itineraries.replan(vehicle, this.now, legs);
    const last = legs[legs.length - 1];
    this.node[vehicle] = last.to;
    this.reachesAt[vehicle] = last.arrive;
    // The nudge keeps a job that ends exactly on a step from being rounded past it.
    const steps = Math.max(1, Math.ceil((last.arrive - this.now) / this.stepSeconds - 1e-9));
    this.jobEnds.add(vehicle, this.now / this.stepSeconds + steps);
  }

  /** Sends an idle vehicle along a leg from its divert point, or with none stops it there. It stays idle. */
  drift(vehicle: number, leg?: Leg): void {
    this.itineraries.replan(vehicle, this.now, leg ? [leg] : []);
    if (leg) this.drifting.add(vehicle);
    else this.drifting.delete(vehicle);
  }

  /** A vehicle that is taken off finishes its job first. One that comes on starts where it last stopped. */
  roster(vehicle: number, onDuty: boolean): void {
    this.rostered[vehicle] = Number(onDuty);
    if (onDuty && this.state[vehicle] === OFF_DUTY) {
      this.endBreak(vehicle, this.now);
      this.park(vehicle);
    } else if (!onDuty && this.state[vehicle] === IDLE) {
      this.drift(vehicle);
      this.leaveIdle(vehicle, OFF_DUTY);
      this.reachesAt[vehicle] = this.divertPoint(vehicle).arrive;
    }
  }

  /** The end of the run. Jobs are seen through, drifting stops, and time off counts until the window closes. */
  close(windowSeconds: number): void {
    for (const vehicle of this.drifting) this.drift(vehicle);
    for (const vehicle of this.inState(OFF_DUTY, 0, this.size)) this.endBreak(vehicle, windowSeconds);
    this.itineraries.finishAll();
  }

  private endBreak(vehicle: number, until: number): void {
    const since = { to: this.node[vehicle], arrive: Math.ceil(this.reachesAt[vehicle]) };
    if (until <= since.arrive) return;
    this.itineraries.finish(vehicle);
    this.observer.legDriven(vehicle, stand('off-duty', NOTHING, since, until - since.arrive));
  }

  private inState(state: number, first: number, end: number): number[] {
    const found: number[] = [];
    for (let vehicle = first; vehicle < end; vehicle++) if (this.state[vehicle] === state) found.push(vehicle);
    return found;
  }

  private free(vehicle: number): void {
    if (vehicle >= this.firstDivertible) this.itineraries.finish(vehicle);
    this.reachesAt[vehicle] = this.now;
    if (this.rostered[vehicle]) this.park(vehicle);
    else this.state[vehicle] = OFF_DUTY;
  }

  private park(vehicle: number): void {
    this.idle.add(vehicle, this.node[vehicle]);
    this.state[vehicle] = IDLE;
  }

  private leaveIdle(vehicle: number, state: number): void {
    this.idle.remove(vehicle, this.node[vehicle]);
    if (this.drifting.size > 0) this.drifting.delete(vehicle);
    this.state[vehicle] = state;
  }

  private driftOn(vehicle: number): void {
    const { to, arrive } = this.itineraries.divertPoint(vehicle, this.now);
    this.idle.remove(vehicle, this.node[vehicle]);
    this.idle.add(vehicle, (this.node[vehicle] = to));
    this.reachesAt[vehicle] = arrive;
    if (to === this.itineraries.of(vehicle).at(-1)?.to) this.drifting.delete(vehicle);
  }
}
