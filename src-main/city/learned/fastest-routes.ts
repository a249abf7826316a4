/**
 * The routes of least effort with their lengths; of two that tie, the shorter. As in `Distances`, rows are kept within
 * a memory limit, and what is kept changes the speed, never an answer. A row is every node's effort, then its metres.
 */
import { CACHE_BYTES, Distances, type SharedDistances } from '../distances.ts';
import { NodeCache } from '../node-cache.ts';
import { reversed } from '../road-search.ts';
import { edgeOrigins, type Roads } from '../roads.ts';
import { SharedArrays } from '../shared-arrays.ts';
import { Spread } from '../spread.ts';
import type { Route, Routes } from '../travel.ts';

export class FastestRoutes {
  private readonly weighted: Roads;
  private readonly nodes: number;
  private readonly origins: Int32Array;
  private readonly forward: Spread;
  private readonly backward: Spread;
  private readonly rowsFrom: NodeCache;
  private readonly rowsTo: NodeCache;
  private spentRouting: Int32Array;
  private madeEfforts?: Distances;

  constructor(roads: Roads, effort: Int32Array, cacheBytes = CACHE_BYTES) {
    this.weighted = { ...roads, metres: effort };
    this.nodes = roads.lon.length;
    this.origins = edgeOrigins(roads);
    this.forward = new Spread(this.weighted, roads.metres);
    this.backward = new Spread(reversed(this.weighted), reversed(roads).metres);
    this.rowsFrom = new NodeCache(this.nodes, cacheBytes);
    this.rowsTo = new NodeCache(this.nodes, cacheBytes);
    this.spentRouting = new Int32Array(this.nodes);
  }

  get efforts(): Distances {
    return (this.madeEfforts ??= new Distances(this.weighted));
  }

  /** From now on, pools its rows with other threads. It keeps to the first memory that it is given. */
  share(shared: SharedDistances): void {
    if (this.rowsFrom.shared) return;
    this.rowsFrom.shared = new SharedArrays(shared.rowsFrom, this.nodes);
    this.rowsTo.shared = new SharedArrays(shared.rowsTo, this.nodes);
    this.spentRouting = new Int32Array(shared.spentRouting);
  }

  /** Searches only as far as the goal until a node has cost half of what its row would, and then keeps the row. */
  route(from: number, to: number): Route {
    const { nodes } = this;
    let row = this.rowsFrom.get(from);
    const towards = row ? undefined : this.rowsTo.get(to);
    if (towards) return { effort: towards[from], metres: towards[nodes + from] };
    if (!row && 2 * this.spentRouting[from] >= nodes && this.rowsFrom.hasRoomFor(2 * nodes)) {
      row = this.rowsFrom.put(from, this.rowOf(this.forward, [from]));
    }
    if (row) return { effort: row[to], metres: row[nodes + to] };
    const { cost, length, work } = this.forward.from([from], [to]);
    this.spentRouting[from] = Math.min(nodes, this.spentRouting[from] + work);
    return { effort: cost[to], metres: length[to] };
  }

  edges(from: number, to: number): number[] {
    const { via } = this.forward.from([from], [to]);
    const edges: number[] = [];
    for (let node = to; node !== from; node = this.origins[via[node]]) edges.push(via[node]);
    return edges.reverse();
  }

  towards(node: number): Routes {
    return this.routesOf(this.rowsTo.get(node) ?? this.rowsTo.put(node, this.rowOf(this.backward, [node])));
  }

  fromNearest(nodes: readonly number[]): Routes {
    return this.routesOf(this.rowOf(this.forward, nodes));
  }

  private rowOf(search: Spread, sources: readonly number[]): Int32Array {
    const { cost, length } = search.from(sources);
    const row = new Int32Array(2 * this.nodes);
    row.set(cost);
    row.set(length, this.nodes);
    return row;
  }

  private routesOf(row: Int32Array): Routes {
    return { effort: row.subarray(0, this.nodes), metres: row.subarray(this.nodes) };
  }
}
