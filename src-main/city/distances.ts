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
  readonly router: Router;
  readonly forward: RoadSearch;
  private readonly backward: RoadSearch;
  private readonly nodes: number;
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

  /** Finds the distances towards these nodes ahead of their use, if they leave half of the room for others. */
  prepareTowards(nodes: ReadonlySet<number>): void {
    if (this.rows.hasRoomFor(2 * nodes.size)) for (const node of nodes) this.rows.towards(node);
  }

  /** The nodes from which this one is within `radius`, nearest first, as node, metres, node, metres and so on. */
  around(node: number, radius: number): Int32Array {
    if (radius !== this.radius) this.changeRadius(radius);
    const known = this.surroundings.get(node);
    if (known) return known;
    const { backward, found } = this;
    let size = 0;
    backward.start([node]);
    for (let near = backward.next(); near >= 0 && backward.metres[near] <= radius; near = backward.next()) {
      found[size++] = near;
      found[size++] = backward.metres[near];
    }
    return this.surroundings.put(node, found.subarray(0, size));
  }

  /** Finds a node's surroundings ahead of their use, if there is room to keep them. */
  prepareAround(node: number, radius: number): void {
    if (radius !== this.radius || this.surroundings.hasRoomFor(2 * this.nodes)) this.around(node, radius);
  }

  private changeRadius(radius: number): void {
    this.radius = radius;
    this.surroundings = new NodeCache(this.nodes, this.cacheBytes);
    if (this.shared?.radius === radius)
      this.surroundings.shared = new SharedArrays(this.shared.surroundings, this.nodes);
  }
}
