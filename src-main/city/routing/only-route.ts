import type { Graph } from './spread.ts';

/**
 * The edges of the best route, read off the goal's row with no search. Null where two routes tie: a search must then
 * choose, so that a path never depends on which rows happen to be kept.
 */
export function onlyRoute(graph: Graph, row: ArrayLike<number>, from: number, to: number): number[] | null {
  const { firstEdge, target, metres } = graph;
  const edges: number[] = [];
  for (let node = from; node !== to;) {
    let onward = -1;
    for (let edge = firstEdge[node], end = firstEdge[node + 1]; edge < end; edge++) {
      if (metres[edge] + row[target[edge]] !== row[node]) continue;
      if (onward >= 0) return null;
      onward = edge;
    }
    edges.push(onward);
    node = target[onward];
  }
  return edges;
}
