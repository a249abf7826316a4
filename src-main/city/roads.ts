/** A city's road network: junctions (nodes) joined by directed edges of whole metres. */

/** Every node can reach every other. The edges that leave node n are those from `firstEdge[n]` to `firstEdge[n + 1]`. */
export interface Roads {
  lon: Float64Array;
  lat: Float64Array;
  firstEdge: Int32Array;
  target: Int32Array;
  metres: Int32Array;
  /** Edge e bends at the lon, lat pairs of `bends` from `firstBend[e]` to `firstBend[e + 1]`. For drawing only. */
  firstBend: Int32Array;
  bends: Float64Array;
}

export interface RoadEdge {
  from: number;
  to: number;
  metres: number;
  /** The points between its ends, as lon, lat, lon, lat and so on. */
  bends?: number[];
}

/** Packs a strongly connected network, whose edges name nodes by their position. */
export function packRoads(lon: ArrayLike<number>, lat: ArrayLike<number>, edges: RoadEdge[]): Roads {
  const sorted = edges.toSorted((a, b) => a.from - b.from || a.to - b.to);
  const firstEdge = new Int32Array(lon.length + 1);
  const firstBend = new Int32Array(sorted.length + 1);
  sorted.forEach((edge, at) => {
    firstEdge[edge.from + 1]++;
    firstBend[at + 1] = firstBend[at] + (edge.bends?.length ?? 0);
  });
  for (let node = 0; node < lon.length; node++) firstEdge[node + 1] += firstEdge[node];
  return {
    lon: Float64Array.from(lon),
    lat: Float64Array.from(lat),
    firstEdge,
    target: Int32Array.from(sorted, (edge) => edge.to),
    metres: Int32Array.from(sorted, (edge) => Math.round(edge.metres)),
    firstBend,
    bends: Float64Array.from(sorted.flatMap((edge) => edge.bends ?? [])),
  };
}

/** The node that each edge leaves. */
export function edgeOrigins({ firstEdge, target }: Pick<Roads, 'firstEdge' | 'target'>): Int32Array {
  const origins = new Int32Array(target.length);
  for (let node = 0; node + 1 < firstEdge.length; node++) origins.fill(node, firstEdge[node], firstEdge[node + 1]);
  return origins;
}

/** The shortest edge from one node straight to another, or -1. */
export function edgeBetween(roads: Pick<Roads, 'firstEdge' | 'target' | 'metres'>, from: number, to: number): number {
  let best = -1;
  for (let edge = roads.firstEdge[from]; edge < roads.firstEdge[from + 1]; edge++) {
    if (roads.target[edge] === to && (best < 0 || roads.metres[edge] < roads.metres[best])) best = edge;
  }
  return best;
}

/** Six decimals are a tenth of a metre, and halve what is sent to a view. */
export function roundDegrees(degrees: number): number {
  return Math.round(degrees * 1e6) / 1e6;
}

/** The line that a route of nodes follows, as lon, lat, lon, lat and so on. */
export function routeLine(roads: Roads, route: readonly number[]): number[] {
  const line: number[] = [];
  route.forEach((node, at) => {
    if (at > 0) {
      const edge = edgeBetween(roads, route[at - 1], node);
      for (let bend = roads.firstBend[edge]; bend < roads.firstBend[edge + 1]; bend++) line.push(roads.bends[bend]);
    }
    line.push(roads.lon[node], roads.lat[node]);
  });
  return line.map(roundDegrees);
}

/** One line per street; a two-way street appears once. */
export function streetLines(roads: Roads): number[][] {
  const lines: number[][] = [];
  for (let from = 0; from < roads.lon.length; from++) {
    for (let edge = roads.firstEdge[from]; edge < roads.firstEdge[from + 1]; edge++) {
      const to = roads.target[edge];
      if (from < to || edgeBetween(roads, to, from) < 0) lines.push(routeLine(roads, [from, to]));
    }
  }
  return lines;
}
