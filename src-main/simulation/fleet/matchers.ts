/** The two ways to pair one step's riders with idle vehicles. Both are exact. */
import { grown } from '../../assignment/grown.ts';
import { Pairs } from '../../assignment/pairs.ts';
import { Solver } from '../../assignment/solver.ts';
import type { Distances } from '../../city/routing/distances.ts';
import { CUT_SHORT, END, type Surroundings } from '../../city/routing/surroundings.ts';
import type { Fleet } from './fleet.ts';
import { NO_VEHICLE } from './idle-lists.ts';

export interface Matcher {
  /** Riders are numbered by their position in `pickups`, which holds their nodes. */
  match(pickups: Int32Array, riders: number): void;
  /** Or `NO_VEHICLE`. */
  vehicleOf(rider: number): number;
  /** Ask before the vehicle is dispatched. */
  pickupMetres(rider: number): number;
}

/** The vehicles to choose from, by the node where each is. */
type Supply = Pick<Fleet, 'size' | 'idle' | 'bidding'>;

/**
 * As many riders as possible, then the least pick-up distance. A rider's vehicles are listed nearest first and only as
 * the solver asks for them, so most riders cost one pair, however large the fleet.
 */
export class MostRiders implements Matcher {
  private readonly solver = new Solver();
  private readonly pairs = new Pairs();
  private readonly fleet: Supply;
  private readonly surroundings: Surroundings;
  private pickups: Int32Array = new Int32Array(0);
  /** How far each rider's list has got: the position in its surroundings, and the next vehicle at that node. */
  private position = new Int32Array(0);
  private nextVehicle = new Int32Array(0);
  /** The gain of a match, before its distance is taken off. One more match outweighs any total distance. */
  private reward = 0;

  constructor(fleet: Supply, distances: Distances, radius: number) {
    this.fleet = fleet;
    this.surroundings = distances.surroundings(radius);
    this.pairs.extend = (rider) => this.listMore(rider);
  }

  match(pickups: Int32Array, riders: number): void {
    this.pickups = pickups;
    this.position = grown(this.position, riders).fill(0, 0, riders);
    this.nextVehicle = grown(this.nextVehicle, riders);
    this.reward = this.surroundings.radius * riders + 1;
    this.pairs.reset(riders);
    for (let rider = 0; rider < riders; rider++) this.begin(rider);
    this.solver.solve(this.pairs, this.fleet.size);
  }

  vehicleOf(rider: number): number {
    return this.solver.columnOf(rider);
  }

  pickupMetres(rider: number): number {
    const { first, partner, gain } = this.pairs;
    let pair = first[rider];
    while (partner[pair] !== this.vehicleOf(rider)) pair++;
    return this.reward - gain[pair];
  }

  /** For all riders before any is matched, so that their surroundings come from main memory together. */
  private begin(rider: number): void {
    const pickup = this.pickups[rider];
    this.surroundings.find(pickup, 2);
    this.nextVehicle[rider] = this.fleet.idle.firstAt[pickup];
  }

  /** Doubles the rider's list, if there are that many more vehicles within reach. */
  private listMore(rider: number): void {
    const { pairs, reward, surroundings } = this;
    const { bidding, idle } = this.fleet;
    const { firstAt, next } = idle;
    const pickup = this.pickups[rider];
    let start = surroundings.find(pickup, this.position[rider] + 2);
    let at = start + this.position[rider];
    let vehicle = this.nextVehicle[rider];
    let { lists } = surroundings;
    for (let wanted = Math.max(1, pairs.end[rider] - pairs.first[rider]); wanted > 0;) {
      if (vehicle !== NO_VEHICLE) {
        if (!bidding[vehicle]) {
          pairs.add(rider, vehicle, reward - lists[at + 1]);
          wanted--;
        }
        vehicle = next[vehicle];
        continue;
      }
      let node = lists[at + 2];
      for (; node >= 0 && firstAt[node] === NO_VEHICLE; node = lists[at + 2]) at += 2;
      if (node === END) break;
      if (node === CUT_SHORT) {
        const position = at - start;
        start = surroundings.find(pickup, position + 4);
        at = start + position;
        lists = surroundings.lists;
      } else {
        at += 2;
        vehicle = firstAt[node];
      }
    }
    this.position[rider] = at - start;
    this.nextVehicle[rider] = vehicle;
  }
}

/** The paper's weight (3.9): a vehicle's distance to its farthest rider, less that to this one. Ties match more. */
export class PaperWeight implements Matcher {
  private readonly solver = new Solver();
  private readonly pairs = new Pairs();
  private readonly fleet: Fleet;
  private readonly distances: Distances;
  private readonly radius: number;
  private rows: Int32Array[] = [];

  constructor(fleet: Fleet, distances: Distances, radius: number) {
    this.fleet = fleet;
    this.distances = distances;
    this.radius = radius;
  }

  match(pickups: Int32Array, riders: number): void {
    const { fleet, pairs } = this;
    const vehicles = fleet.available().filter((vehicle) => !fleet.bidding[vehicle]);
    this.rows = Array.from(pickups.subarray(0, riders), (node) => this.distances.towards(node));
    const farthest = vehicles.map((vehicle) => this.rows.reduce((a, row) => Math.max(a, row[fleet.node[vehicle]]), 0));
    pairs.reset(riders);
    this.rows.forEach((row, rider) =>
      vehicles.forEach((vehicle, at) => {
        const metres = row[fleet.node[vehicle]];
        if (metres <= this.radius) pairs.add(rider, vehicle, (farthest[at] - metres) * (riders + 1) + 1);
      }),
    );
    this.solver.solve(pairs, fleet.size);
  }

  vehicleOf(rider: number): number {
    return this.solver.columnOf(rider);
  }

  pickupMetres(rider: number): number {
    return this.rows[rider][this.fleet.node[this.vehicleOf(rider)]];
  }
}
