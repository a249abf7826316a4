/**
 * Exact road distances in whole metres. A full table would not fit a large city and is wasted on a small run, so each
 * kind of question has its own search and a bounded cache. What is cached changes the speed, never an answer.
 */
import { NodeCache } from './node-cache.ts';
import { reversed, RoadSearch } from './road-search.ts';
import type { Roads } from './roads.ts';
import { Router } from './router.ts';
import { Rows, sharedRows, type SharedRows } from './rows.ts';
import { SharedArrays } from './shared-arrays.ts';

/** For rows, and as much again for surroundings. */
export const CACHE_BYTES = 256 * 2 ** 20;

/** A node reached by the router costs about as much as this many in the search for a row. */
const ROUTER_COST = 4;

/** 2³² over the golden ratio: its multiples spread evenly. */
const SCATTER = 0x9e3779b9;

export const CUT_SHORT = -1;
/** Surroundings are searched this far at first, and then so many times as far as is asked. */
const [FIRST_NUMBERS, GROWTH] = [64, 4];

const suffices = (around: Int32Array, numbers: number): boolean => around.length >= numbers || around.length % 2 === 0;

/** What the threads that work on one road network have found between them. */
export interface SharedDistances extends SharedRows {
  /** Within `radius` only. */
  surroundings: SharedArrayBuffer;
  radius: number;
}

export function sharedDistances(roads: Roads, radius: number, cacheBytes = CACHE_BYTES): SharedDistances {
  const nodes = roads.lon.length;
  return { ...sharedRows(nodes, cacheBytes), surroundings: SharedArrays.memoryFor(nodes, cacheBytes), radius };
}

export class Distances {
  readonly nodes: number;
  readonly router: Router;
  readonly forward: RoadSearch;
  private readonly backward: RoadSearch;
  private readonly cacheBytes: number;
  private readonly rows: Rows;
  private readonly found: Int32Array;
  private shared?: SharedDistances;
  private surroundings: NodeCache;
  private radius = NaN;

  /** `rows` may be given where they are kept already, with lengths that are of no use here. */
  constructor(roads: Roads, cacheBytes = CACHE_BYTES, rows?: Rows) {
    const turned = reversed(roads);
    this.nodes = roads.lon.length;
    this.cacheBytes = cacheBytes;
    this.forward = new RoadSearch(roads);
    this.backward = new RoadSearch(turned);
    this.router = new Router(roads, this.forward, this.backward);
    this.rows = rows ?? new Rows(turned, cacheBytes);
    this.surroundings = new NodeCache(this.nodes, cacheBytes);
    this.found = new Int32Array(2 * this.nodes);
  }

  /** From now on, pools what it finds with other threads. It keeps to the first memory that it is given. */
  share(shared: SharedDistances): void {
    if (this.shared) return;
    this.shared = shared;
    this.rows.share(shared);
    this.radius = NaN;
  }

  /** Routes one pair at a time until a goal has cost as much as its whole row would, and then keeps the row. */
  between(from: number, to: number): number {
    const row = this.rows.ifWorthIt(to);
    if (row) return row[from];
    const metres = this.router.distance(from, to);
    this.rows.charge(to, ROUTER_COST * this.router.effort);
    return metres;
  }

  /** From every node to this one. */
  towards(node: number): Int32Array {
    const row = this.rows.towards(node);
    return row.length === this.nodes ? row : row.subarray(0, this.nodes);
  }

  knowsTowards(node: number): boolean {
    return this.rows.known(node) !== undefined;
  }

  /** Finds the distances towards these nodes ahead of their use, if they leave half of the room for others, and says so. */
  prepareTowards(nodes: readonly number[], onProgress?: (fraction: number) => void): boolean {
    const goals = [...new Set(nodes)];
    if (!this.rows.hasRoomFor(2 * goals.length)) return false;
    // Scattered, since a row is soonest pieced together from those of nodes on every side.
    goals.sort((a, b) => Math.imul(a, SCATTER) - Math.imul(b, SCATTER));
    goals.forEach((node, done) => {
      onProgress?.(done / goals.length);
      this.rows.towards(node);
    });
    return true;
  }

  /**
   * The nodes from which this one is within `radius`, nearest first, as node, metres, node, metres and so on.
   * Most riders find a vehicle close by, so a caller may ask for only so many numbers. A list that has more to come then
   * ends with `CUT_SHORT`, and is the beginning of any longer one.
   */
  around(node: number, radius: number, numbers = Infinity): Int32Array {
    if (radius !== this.radius) this.changeRadius(radius);
    const known = this.surroundings.get(node);
    if (known && suffices(known, numbers)) return known;
    const lent = this.surroundings.shared?.get(node);
    if (lent && suffices(lent, numbers)) return this.surroundings.renew(node, lent);
    return this.surroundings.put(node, this.searchAround(node, Math.max(FIRST_NUMBERS, GROWTH * numbers)));
  }

  private searchAround(node: number, numbers: number): Int32Array {
    const { backward, found, radius } = this;
    let size = 0;
    backward.start([node]);
    for (let near = backward.next(); near >= 0 && backward.metres[near] <= radius; near = backward.next()) {
      if (size >= numbers) {
        found[size++] = CUT_SHORT;
        break;
      }
      found[size++] = near;
      found[size++] = backward.metres[near];
    }
    return found.subarray(0, size);
  }

  private changeRadius(radius: number): void {
    this.radius = radius;
    this.surroundings = new NodeCache(this.nodes, this.cacheBytes);
    if (this.shared?.radius === radius)
      this.surroundings.shared = new SharedArrays(this.shared.surroundings, this.nodes);
  }
}
