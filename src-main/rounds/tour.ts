/**
 * One van's round while it is being planned. Position 0 is where the van starts, 1 to `size` are its stops, and the
 * next is its depot. Each position keeps the earliest that the van can leave it and the latest that it may arrive, so
 * that a stop can be tried between two positions without driving the rest.
 */
import type { Ground } from './ground.ts';
import type { Round } from './problem.ts';

/** Times found forwards and backwards differ in their last bits. */
export const ROUNDING = 1e-6;

export class Tour {
  readonly van: number | null;
  depot = 0;
  size = 0;
  stop = new Int32Array(8);
  place = new Int32Array(8);
  /** Of the leg that leaves each position. */
  metres = new Int32Array(8);
  effort = new Int32Array(8);
  leave = new Float64Array(8);
  latest = new Float64Array(8);
  totalMetres = 0;
  cost = 0;
  /** Both are kept only where the shift matters. */
  shift = 0;
  waiting = 0;
  /** The first position that is reached too late, the last if the shift is too long, or 0. */
  fault = 0;
  private readonly ground: Ground;

  constructor(ground: Ground, van: number | null) {
    this.ground = ground;
    this.van = van;
  }

  /** Whether a van drives it. */
  get used(): boolean {
    return this.size > 0 || this.van !== null;
  }

  stops(from = 1, to = this.size + 1): number[] {
    const stops: number[] = [];
    for (let at = from; at < to; at++) stops.push(this.stop[at]);
    return stops;
  }

  set(depot: number, stops: readonly number[]): void {
    const { ground } = this;
    const { depots, onRoad, departFrom } = ground.problem;
    const out = this.van === null ? null : onRoad[this.van];
    this.makeRoom(stops.length);
    this.depot = out ? out.depot : depot;
    this.size = stops.length;
    this.place[0] = out ? out.place : depots[depot];
    this.leave[0] = out ? out.readyAt : departFrom;
    for (let at = 1; at <= stops.length; at++) {
      this.stop[at] = stops[at - 1];
      this.place[at] = ground.place[stops[at - 1]];
    }
    this.place[stops.length + 1] = depots[this.depot];
    for (let at = 0; at <= stops.length; at++) this.link(at);
    this.drive();
  }

  insert(after: number, stop: number): void {
    this.makeRoom(this.size + 1);
    for (let at = this.size + 1; at > after; at--) this.move(at, at + 1);
    this.size++;
    this.stop[after + 1] = stop;
    this.place[after + 1] = this.ground.place[stop];
    this.link(after);
    this.link(after + 1);
    this.drive();
  }

  remove(from: number, count: number): void {
    for (let at = from + count; at <= this.size + 1; at++) this.move(at, at - count);
    this.size -= count;
    this.link(from - 1);
    this.drive();
  }

  /** The shift, were this stop made after that position. */
  shiftWith(after: number, stop: number): number {
    const { ground, size, effort } = this;
    const { places, effort: efforts } = ground.problem;
    const there = efforts[this.place[after] * places + ground.place[stop]];
    const onward = efforts[ground.place[stop] * places + this.place[after + 1]];
    let returns = ground.after(ground.leaves(stop, ground.after(this.leave[after], there)), onward);
    for (let at = after + 1; at <= size; at++)
      returns = ground.after(ground.leaves(this.stop[at], returns), effort[at]);
    if (this.van !== null) return returns - ground.problem.onRoad[this.van].leftAt;

    const next = this.arriveBy(after + 1, size + 1, returns);
    const here = Math.min(ground.latest[stop], ground.before(next, onward) - ground.stand[stop]);
    const leaves = ground.before(here, there);
    if (after === 0) return returns - leaves;
    const previous = Math.min(ground.latest[this.stop[after]], leaves - ground.stand[this.stop[after]]);
    return returns - ground.before(this.arriveBy(1, after, previous), effort[0]);
  }

  round(): Round {
    const { ground, van, depot, size, cost } = this;
    const returns = this.leave[size + 1];
    let departs = van === null ? this.latestDeparture() : this.leave[0];
    // A van that leaves at the last moment must not be late by a rounding error.
    for (let at = 1, time = departs; at <= size; at++) {
      const arrival = ground.after(time, this.effort[at - 1]);
      if (arrival > ground.latest[this.stop[at]]) departs = Math.max(this.leave[0], departs - ROUNDING / 100);
      time = ground.leaves(this.stop[at], arrival);
    }
    return { van, depot, stops: this.stops(), departs, returns, metres: this.totalMetres, cost };
  }

  private latestDeparture(): number {
    const first = this.arriveBy(1, this.size + 1, this.leave[this.size + 1]);
    const departs = this.ground.before(first, this.effort[0]);
    return departs > this.leave[0] + ROUNDING ? departs : this.leave[0];
  }

  /** The latest arrival at one position that reaches a later one by `time`, and is late nowhere between. */
  private arriveBy(position: number, later: number, time: number): number {
    const { ground, stop, effort } = this;
    for (let at = later - 1; at >= position; at--) {
      time = Math.min(ground.latest[stop[at]], ground.before(time, effort[at]) - ground.stand[stop[at]]);
    }
    return time;
  }

  private drive(): void {
    const { ground, size, stop, metres, effort, leave, latest } = this;
    const { costs, onRoad, longestShift } = ground.problem;
    let totalMetres = metres[size];
    let fault = 0;
    let waiting = 0;
    let time = leave[0];
    let limit = (latest[size + 1] = Infinity);
    for (let at = 1, back = size; at <= size; at++, back--) {
      const arrival = ground.after(time, effort[at - 1]);
      if (arrival > ground.latest[stop[at]] && fault === 0) fault = at;
      if (arrival < ground.earliest[stop[at]]) waiting += ground.earliest[stop[at]] - arrival;
      leave[at] = time = ground.leaves(stop[at], arrival);
      totalMetres += metres[at - 1];
      limit = ground.before(limit, effort[back]) - ground.stand[stop[back]];
      if (limit > ground.latest[stop[back]]) limit = ground.latest[stop[back]];
      latest[back] = limit;
    }
    const returns = (leave[size + 1] = ground.after(time, effort[size]));
    if (ground.shiftMatters) {
      const departs = this.van === null && waiting > 0 ? this.latestDeparture() : leave[0];
      this.shift = returns - (this.van === null ? departs : onRoad[this.van].leftAt);
      // Under a changing speed, how much of the waiting a later start has used up is not known.
      this.waiting = ground.clock ? waiting : Math.max(0, waiting - (departs - leave[0]));
      if (fault === 0 && this.shift > longestShift + ROUNDING) fault = size;
    }
    this.fault = fault;
    this.totalMetres = totalMetres;
    const hire = this.van === null ? costs.perVan : 0;
    this.cost = this.used ? hire + costs.perMetre * totalMetres + costs.perSecond * this.shift : 0;
  }

  private link(at: number): void {
    const { places, metres, effort } = this.ground.problem;
    const leg = this.place[at] * places + this.place[at + 1];
    this.metres[at] = metres[leg];
    this.effort[at] = effort[leg];
  }

  private move(from: number, to: number): void {
    this.stop[to] = this.stop[from];
    this.place[to] = this.place[from];
    this.metres[to] = this.metres[from];
    this.effort[to] = this.effort[from];
  }

  private makeRoom(size: number): void {
    if (size + 2 <= this.stop.length) return;
    const into = <List extends Int32Array | Float64Array>(larger: List, list: List): List => {
      larger.set(list);
      return larger;
    };
    const room = 2 * size + 2;
    this.stop = into(new Int32Array(room), this.stop);
    this.place = into(new Int32Array(room), this.place);
    this.metres = into(new Int32Array(room), this.metres);
    this.effort = into(new Int32Array(room), this.effort);
    this.leave = into(new Float64Array(room), this.leave);
    this.latest = into(new Float64Array(room), this.latest);
  }
}
