/** Which junctions can be driven to from which. Nothing recurses, because a city's paths are deeper than the call stack. */
import type { RoadEdge } from './roads.ts';

type End = 'from' | 'to';

/** For each node, a list of the edges that have it at this end, the last one first. */
function linked(nodes: number, edges: RoadEdge[], end: End): { first: Int32Array; next: Int32Array } {
  const first = new Int32Array(nodes).fill(-1);
  const next = new Int32Array(edges.length);
  edges.forEach((edge, at) => ([next[at], first[edge[end]]] = [first[edge[end]], at]));
  return { first, next };
}

/**
 * Gives a search for the nodes that are reached `from` a root, or that lead `to` it, breadth first in the edges' order.
 * Each search leaves out what an earlier one found.
 */
export function reaching(nodes: number, edges: RoadEdge[], end: End): (root: number) => number[] {
  const lastFirst = edges.toReversed();
  const { first, next } = linked(nodes, lastFirst, end);
  const otherEnd = end === 'from' ? 'to' : 'from';
  const found = new Uint8Array(nodes);
  return (root) => {
    const reached = found[root] ? [] : [root];
    found[root] = 1;
    for (const node of reached) {
      for (let edge = first[node]; edge >= 0; edge = next[edge]) {
        const neighbour = lastFirst[edge][otherEnd];
        if (!found[neighbour]) reached.push(neighbour);
        found[neighbour] = 1;
      }
    }
    return reached;
  };
}

/** The largest part in which every node can reach every other, by Kosaraju's algorithm. */
export function largestConnectedPart(nodes: number, edges: RoadEdge[]): { members: number[]; parts: number } {
  const leaving = linked(nodes, edges, 'from');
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

  const leadingTo = reaching(nodes, edges, 'to');
  let members: number[] = [];
  let parts = 0;
  for (const root of finished.reverse()) {
    const part = leadingTo(root);
    if (part.length > 0) parts++;
    if (part.length > members.length) members = part;
  }
  return { members: members.sort((a, b) => a - b), parts };
}
