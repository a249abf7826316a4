/** Dijkstra's search along the roads or against them. */
import { Heap } from '../../assignment/heap.ts';
import { Spread, UNREACHED, type Graph } from './spread.ts';

export { UNREACHED, type Graph };

/** The graph with every edge turned round, so that a search from a node finds distances to it. */
export function reversed({ firstEdge, target, metres }: Graph): Graph {
  const nodes = firstEdge.length - 1;
  const turned = { firstEdge: new Int32Array(nodes + 1), target: target.slice(), metres: metres.slice() };
  for (const node of target) turned.firstEdge[node + 1]++;
  for (let node = 0; node < nodes; node++) turned.firstEdge[node + 1] += turned.firstEdge[node];
  const next = turned.firstEdge.slice();
  for (let node = 0; node < nodes; node++) {
    for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
      const slot = next[target[edge]]++;
      turned.target[slot] = node;
      turned.metres[slot] = metres[edge];
    }
  }
  return turned;
}

/** Yields nodes one at a time, nearest first. Starting again costs only as much as the last search did. */
export class RoadSearch {
  /** Final for every node that `next` has returned. */
  readonly metres: Int32Array;
  private readonly graph: Graph;
  private readonly heap = new Heap();
  private readonly reached: Int32Array;
  private reachedCount = 0;
  private spread?: Spread;

  constructor(graph: Graph) {
    this.graph = graph;
    this.metres = new Int32Array(graph.firstEdge.length - 1).fill(UNREACHED);
    this.reached = new Int32Array(this.metres.length);
  }

  start(sources: Iterable<number>): void {
    for (let at = 0; at < this.reachedCount; at++) this.metres[this.reached[at]] = UNREACHED;
    this.reachedCount = this.heap.size = 0;
    for (const source of sources) if (this.metres[source] !== 0) this.reach(source, 0);
  }

  /** The next nearest node, or -1 when there is none. */
  next(): number {
    const { heap, metres } = this;
    const { firstEdge, target, metres: length } = this.graph;
    while (heap.size > 0) {
      const key = heap.leastKey;
      const node = heap.pop();
      const distance = metres[node];
      if (key > distance) continue;
      for (let edge = firstEdge[node], end = firstEdge[node + 1]; edge < end; edge++) {
        if (distance + length[edge] < metres[target[edge]]) this.reach(target[edge], distance + length[edge]);
      }
      return node;
    }
    return -1;
  }

  /** For every node, the distance from the nearest source. */
  everywhere(sources: Iterable<number>): Int32Array {
    return (this.spread ??= new Spread(this.graph)).from(sources).cost.slice();
  }

  private reach(node: number, distance: number): void {
    if (this.metres[node] === UNREACHED) this.reached[this.reachedCount++] = node;
    this.metres[node] = distance;
    this.heap.push(distance, node);
  }
}
