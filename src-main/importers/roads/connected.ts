/** The largest part of a network in which every node can reach every other. */
import type { RoadEdge } from '../../city/roads.ts';

/** Kosaraju's algorithm, without recursion because a city's paths are deeper than the call stack. */
export function largestConnectedPart(nodes: number, edges: RoadEdge[]): { members: number[]; parts: number } {
  const linked = (end: 'from' | 'to'): { first: Int32Array; next: Int32Array } => {
    const first = new Int32Array(nodes).fill(-1);
    const next = new Int32Array(edges.length);
    edges.forEach((edge, at) => ([next[at], first[edge[end]]] = [first[edge[end]], at]));
    return { first, next };
  };

  const leaving = linked('from');
  const seen = new Uint8Array(nodes);
  const finished: number[] = [];
  for (let root = 0; root < nodes; root++) {
    const path = seen[root] ? [] : [root];
    while (path.length > 0) {
      const node = path[path.length - 1];
      const edge = leaving.first[node];
      seen[node] = 1;
      if (edge < 0) finished.push(path.pop() as number);
      else {
        leaving.first[node] = leaving.next[edge];
        if (!seen[edges[edge].to]) path.push(edges[edge].to);
      }
    }
  }

  const arriving = linked('to');
  const placed = new Uint8Array(nodes);
  let members: number[] = [];
  let parts = 0;
  for (const root of finished.reverse()) {
    if (placed[root]) continue;
    const part = [root];
    placed[root] = 1;
    for (const node of part) {
      for (let edge = arriving.first[node]; edge >= 0; edge = arriving.next[edge]) {
        if (!placed[edges[edge].from]) part.push(edges[edge].from);
        placed[edges[edge].from] = 1;
      }
    }
    parts++;
    if (part.length > members.length) members = part;
  }
  return { members: members.sort((a, b) => a - b), parts };
}
