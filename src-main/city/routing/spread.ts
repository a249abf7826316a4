/**
 * The search for many nodes at once. Nodes wait in buckets of like cost instead of a heap, which is about three times
 * as fast. It finds the same costs as `RoadSearch`, but does not meet the nodes in their order.
 */
import { grown } from '../../assignment/grown.ts';

export const UNREACHED = 2 ** 31 - 1;

/** The edges that leave node n are those from `firstEdge[n]` to `firstEdge[n + 1]`. */
export interface Graph {
  firstEdge: Int32Array;
  target: Int32Array;
  metres: Int32Array;
}

const NONE = -1;
const MOST_BUCKETS = 2 ** 16;

export class Spread {
  /** What the last search found for each node. */
  readonly cost: Int32Array;
  /** With `lengths` only: the length of the route, which is the shortest of the cheapest, and its last edge. */
  readonly length: Int32Array;
  readonly via: Int32Array;
  /** How many nodes the last search queued. */
  work = 0;
  private readonly graph: Graph;
  private readonly lengths?: Int32Array;
  /** A bucket is 2 to this power wide: about a short edge, so that few nodes are bettered within their own bucket. */
  private readonly shift: number;
  /** A ring that spans the dearest edge. Each bucket is a list of entries: node, its cost then, and the next entry. */
  private readonly buckets: Int32Array;
  private entries: Int32Array;

  /** The graph's metres are the cost. Where that is not length, `lengths` gives each edge's. */
  constructor(graph: Graph, lengths?: Int32Array) {
    const nodes = graph.firstEdge.length - 1;
    const sorted = graph.metres.toSorted();
    const dearest = sorted.at(-1) ?? 0;
    this.graph = graph;
    this.lengths = lengths;
    this.cost = new Int32Array(nodes);
    this.length = new Int32Array(lengths ? nodes : 0);
    this.via = new Int32Array(lengths ? nodes : 0);
    this.shift = Math.floor(Math.log2(Math.max(1, sorted[sorted.length >> 1] ?? 0, dearest / MOST_BUCKETS)));
    this.buckets = new Int32Array(2 ** Math.ceil(Math.log2((dearest >> this.shift) + 2)));
    this.entries = new Int32Array(6 * nodes);
  }

  /** Spreads from the sources until every goal is final, or with no goals until every node is. */
  from(sources: Iterable<number>, goals?: ArrayLike<number>): this {
    this.cost.fill(UNREACHED);
    this.buckets.fill(NONE);
    let used = 0;
    for (const source of sources) {
      if (this.cost[source] === 0) continue;
      this.cost[source] = 0;
      if (this.lengths) [this.length[source], this.via[source]] = [0, NONE];
      this.entries[used] = source;
      this.entries[used + 1] = 0;
      this.entries[used + 2] = this.buckets[0];
      this.buckets[0] = used;
      used += 3;
    }
    this.work = this.empty(used, goals) / 3;
    return this;
  }

  /** Empties the buckets in turn, and gives how much of `entries` that took. */
  private empty(queued: number, goals?: ArrayLike<number>): number {
    const { cost, length, via, lengths, buckets, shift } = this;
    const { firstEdge, target, metres } = this.graph;
    const ring = buckets.length - 1;
    let { entries } = this;
    let used = queued;
    let reached = 0;
    for (let bucket = 0, taken = 0; taken < used;) {
      let entry = buckets[bucket & ring];
      if (entry === NONE) {
        bucket++;
        if (!goals) continue;
        while (reached < goals.length && cost[goals[reached]] >> shift < bucket) reached++;
        if (reached === goals.length) break;
        continue;
      }
      buckets[bucket & ring] = NONE;
      for (; entry !== NONE; entry = entries[entry + 2]) {
        taken += 3;
        const node = entries[entry];
        const here = cost[node];
        if (here !== entries[entry + 1]) continue;
        for (let edge = firstEdge[node], end = firstEdge[node + 1]; edge < end; edge++) {
          const next = target[edge];
          const there = (here + metres[edge]) | 0;
          if (there > cost[next]) continue;
          if (lengths) {
            const long = length[node] + lengths[edge];
            if (there === cost[next] && long >= length[next]) continue;
            length[next] = long;
            via[next] = edge;
          } else if (there === cost[next]) continue;
          if (used === entries.length) entries = this.entries = grown(entries, 2 * used);
          cost[next] = there;
          entries[used] = next;
          entries[used + 1] = there;
          entries[used + 2] = buckets[(there >> shift) & ring];
          buckets[(there >> shift) & ring] = used;
          used += 3;
        }
      }
    }
    return used;
  }
}
