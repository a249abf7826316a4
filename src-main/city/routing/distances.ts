/**
 * Exact road distances in whole metres. A full table would not fit a large city and is wasted on a small run, so each
 * kind of question has its own search and a bounded cache. What is cached changes the speed, never an answer.
 */
import type { Roads } from '../roads.ts';
import { reversed, RoadSearch, type Graph } from './road-search.ts';
import { Router } from './router.ts';
import { Rows, sharedRows, type SharedRows } from './rows.ts';
import { SharedArrays } from './shared-arrays.ts';
import { Surroundings } from './surroundings.ts';

/** For rows, and as much again for surroundings. */
export const CACHE_BYTES = 256 * 2 ** 20;

/** A node reached by the router costs about as much as this many in the search for a row. */
const ROUTER_COST = 4;

/** 2³² over the golden ratio: its multiples spread evenly. */
const SCATTER = 0x9e3779b9;

/** Most riders find a vehicle within this many numbers of their surroundings. */
const USUAL_SURROUNDINGS = 160;

/** A row is soonest pieced together from those of nodes on every side. */
function scattered(nodes: number[]): number[] {
  return nodes.sort((a, b) => Math.imul(a, SCATTER) - Math.imul(b, SCATTER));
}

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
  private readonly turned: Graph;
  private readonly cacheBytes: number;
  private readonly rows: Rows;
  private shared?: SharedDistances;
  private around?: Surroundings;

  /** `rows` may be given where they are kept already, with lengths that are of no use here. */
  constructor(roads: Roads, cacheBytes = CACHE_BYTES, rows?: Rows) {
    const turned = (this.turned = reversed(roads));
    this.nodes = roads.lon.length;
    this.cacheBytes = cacheBytes;
    this.forward = new RoadSearch(roads);
    this.router = new Router(roads, this.forward, new RoadSearch(turned));
    this.rows = rows ?? new Rows(turned, cacheBytes);
  }

  /** From now on, pools what it finds with other threads. It keeps to the first memory that it is given. */
  share(shared: SharedDistances): void {
    if (this.shared) return;
    this.shared = shared;
    this.rows.share(shared);
    this.around = undefined;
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
    scattered(goals).forEach((node, done) => {
      onProgress?.(done / goals.length);
      this.rows.towards(node);
    });
    return true;
  }

  /** Whether there is room for all that `prepareAll` finds, and no other thread has been set to it. */
  get wantsAll(): boolean {
    return !this.shared && this.rows.hasRoomFor(2 * this.nodes);
  }

  /** For another thread's use. Rows come in the opposite order to that thread's own, so that none is found twice. */
  prepareAll(radius: number): void {
    const nodes = Array.from({ length: this.nodes }, (_, node) => node);
    for (const node of scattered(nodes).reverse()) this.rows.towards(node);
    for (const node of nodes) this.surroundings(radius).find(node, USUAL_SURROUNDINGS);
  }

  /** Only those of the latest radius are kept. */
  surroundings(radius: number): Surroundings {
    if (this.around?.radius !== radius) {
      const shared = this.shared?.radius === radius ? this.shared.surroundings : undefined;
      this.around = new Surroundings(new RoadSearch(this.turned), radius, this.cacheBytes, shared);
    }
    return this.around;
  }
}
