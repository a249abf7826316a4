/**
 * Exact road distances in whole metres. A full table would not fit a large city and is wasted on a small run, so each
 * kind of question has its own search and a bounded cache. What is cached changes the speed, never an answer.
 */
import { NodeCache } from './node-cache.ts';
import { reversed, RoadSearch } from './road-search.ts';
import type { Roads } from './roads.ts';
import { Router } from './router.ts';
import { SharedArrays } from './shared-arrays.ts';

export const CACHE_BYTES = 128 * 2 ** 20;

/** A node reached by the router costs about as much as this many in a plain search. */
const ROUTER_COST = 3;

/** What the threads that work on one road network have found between them. */
export interface SharedDistances {
  rowsFrom: SharedArrayBuffer;
  rowsTo: SharedArrayBuffer;
  /** Within `radius` only. */
  surroundings: SharedArrayBuffer;
  radius: number;
  /** Updated without a lock: a lost count only delays a row. */
  spentRouting: SharedArrayBuffer;
}

export function sharedDistances(roads: Roads, radius: number, cacheBytes = CACHE_BYTES): SharedDistances {
  const nodes = roads.lon.length;
  const [rowsFrom, rowsTo, surroundings] = [1, 1, 2].map((size) => SharedArrays.memoryFor(nodes, size * cacheBytes));
  return { rowsFrom, rowsTo, surroundings, radius, spentRouting: new SharedArrayBuffer(4 * nodes) };
}

export class Distances {
  readonly router: Router;
  readonly forward: RoadSearch;
  private readonly backward: RoadSearch;
  private readonly nodes: number;
  private readonly cacheBytes: number;
  private readonly rowsFrom: NodeCache;
  private readonly rowsTo: NodeCache;
  private readonly found: Int32Array;
  private spentRouting: Int32Array;
  private shared?: SharedDistances;
  private surroundings: NodeCache;
  private radius = NaN;

  constructor(roads: Roads, cacheBytes = CACHE_BYTES) {
    this.nodes = roads.lon.length;
    this.cacheBytes = cacheBytes;
    this.forward = new RoadSearch(roads);
    this.backward = new RoadSearch(reversed(roads));
    this.router = new Router(roads, this.forward, this.backward);
    this.rowsFrom = new NodeCache(this.nodes, cacheBytes);
    this.rowsTo = new NodeCache(this.nodes, cacheBytes);
    this.surroundings = new NodeCache(this.nodes, 2 * cacheBytes);
    this.spentRouting = new Int32Array(this.nodes);
    this.found = new Int32Array(2 * this.nodes);
  }

  /** From now on, pools what it finds with other threads. It keeps to the first memory that it is given. */
  share(shared: SharedDistances): void {
    if (this.shared) return;
    this.shared = shared;
    this.rowsFrom.shared = new SharedArrays(shared.rowsFrom, this.nodes);
    this.rowsTo.shared = new SharedArrays(shared.rowsTo, this.nodes);
    this.spentRouting = new Int32Array(shared.spentRouting);
    this.radius = NaN;
  }

  /** Routes one pair at a time until a node has cost as much as its whole row would, and then keeps the row. */
  between(from: number, to: number): number {
    const row = this.rowsFrom.get(from);
    if (row) return row[to];
    if (this.spentRouting[from] >= this.nodes && this.rowsFrom.hasRoomFor(this.nodes)) {
      return this.rowsFrom.put(from, this.forward.everywhere([from]))[to];
    }
    const metres = this.router.distance(from, to);
    this.spentRouting[from] = Math.min(this.nodes, this.spentRouting[from] + ROUTER_COST * this.router.effort);
    return metres;
  }

  /** From every node to this one. */
  towards(node: number): Int32Array {
    return this.rowsTo.get(node) ?? this.rowsTo.put(node, this.backward.everywhere([node]));
  }

  knowsTowards(node: number): boolean {
    return this.rowsTo.get(node) !== undefined;
  }

  /** Finds the distances towards these nodes ahead of their use, if all of them can be kept. */
  prepareTowards(nodes: ReadonlySet<number>): void {
    if (4 * nodes.size * this.nodes <= this.cacheBytes) for (const node of nodes) this.towards(node);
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
    return this.surroundings.put(node, found.slice(0, size));
  }

  /** Finds a node's surroundings ahead of their use, if there is room to keep them. */
  prepareAround(node: number, radius: number): void {
    if (radius !== this.radius || this.surroundings.hasRoomFor(2 * this.nodes)) this.around(node, radius);
  }

  private changeRadius(radius: number): void {
    this.radius = radius;
    this.surroundings = new NodeCache(this.nodes, 2 * this.cacheBytes);
    if (this.shared?.radius === radius)
      this.surroundings.shared = new SharedArrays(this.shared.surroundings, this.nodes);
  }
}
