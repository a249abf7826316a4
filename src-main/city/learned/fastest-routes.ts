/** The routes of least effort with their lengths; of two that tie, the shorter. */
import { edgeOrigins, type Roads } from '../roads.ts';
import { CACHE_BYTES, Distances } from '../routing/distances.ts';
import { onlyRoute } from '../routing/only-route.ts';
import { reversed } from '../routing/road-search.ts';
import { Rows, type SharedRows } from '../routing/rows.ts';
import { Spread } from '../routing/spread.ts';
import type { Route, Routes } from '../travel.ts';

export class FastestRoutes {
  private readonly weighted: Roads;
  private readonly nodes: number;
  private readonly origins: Int32Array;
  private readonly forward: Spread;
  private readonly rows: Rows;
  private madeEfforts?: Distances;

  constructor(roads: Roads, effort: Int32Array, cacheBytes = CACHE_BYTES) {
    this.weighted = { ...roads, metres: effort };
    this.nodes = roads.lon.length;
    this.origins = edgeOrigins(roads);
    this.forward = new Spread(this.weighted, roads.metres);
    this.rows = new Rows(reversed(this.weighted), cacheBytes, reversed(roads).metres);
  }

  get efforts(): Distances {
    return (this.madeEfforts ??= new Distances(this.weighted, CACHE_BYTES, this.rows));
  }

  share(shared: SharedRows): void {
    this.rows.share(shared);
  }

  route(from: number, to: number): Route {
    const row = this.rows.ifWorthIt(to);
    if (row) return { effort: row[from], metres: row[this.nodes + from] };
    const { cost, length, work } = this.forward.from([from], [to]);
    this.rows.charge(to, work);
    return { effort: cost[to], metres: length[to] };
  }

  edges(from: number, to: number): number[] {
    const row = this.rows.ifWorthIt(to);
    const only = row && onlyRoute(this.weighted, row, from, to);
    if (only) return only;
    const { via, work } = this.forward.from([from], [to]);
    this.rows.charge(to, work);
    const edges: number[] = [];
    for (let node = to; node !== from; node = this.origins[via[node]]) edges.push(via[node]);
    return edges.reverse();
  }

  towards(node: number): Routes {
    const row = this.rows.towards(node);
    return { effort: row.subarray(0, this.nodes), metres: row.subarray(this.nodes) };
  }

  fromNearest(nodes: readonly number[]): Routes {
    const { cost, length } = this.forward.from(nodes);
    return { effort: cost.slice(), metres: length.slice() };
  }
}
