/**
 * Shortest routes between two nodes, by A* with landmarks: distances to and from a few far-flung nodes bound the
 * distance still to go by the triangle inequality, so the search stays near the route and is still exact.
 */
import { Heap } from '../../assignment/heap.ts';
import { edgeBetween } from '../roads.ts';
import { UNREACHED, type Graph, type RoadSearch } from './road-search.ts';

const LANDMARKS = 6;
const STRIDE = 2 * LANDMARKS;

/** For each node, its distance to each landmark and minus its distance from it. Any difference is a lower bound. */
function landmarkTable(forward: RoadSearch, backward: RoadSearch): Int32Array {
  const nodes = forward.metres.length;
  const table = new Int32Array(nodes * STRIDE);
  let fromNearest = forward.everywhere([0]);
  for (let slot = 0; slot < STRIDE; slot += 2) {
    const landmark = fromNearest.indexOf(fromNearest.reduce((a, b) => Math.max(a, b)));
    const from = forward.everywhere([landmark]);
    const to = backward.everywhere([landmark]);
    if (slot === 0) fromNearest = from.slice();
    for (let node = 0; node < nodes; node++) {
      table[node * STRIDE + slot] = to[node];
      table[node * STRIDE + slot + 1] = -from[node];
      fromNearest[node] = Math.min(fromNearest[node], from[node]);
    }
  }
  return table;
}

export class Router {
  /** How many nodes the last search reached. */
  effort = 0;
  private readonly graph: Graph;
  private readonly landmarks: Int32Array;
  private readonly heap = new Heap();
  private readonly metres: Int32Array;
  private readonly toGo: Int32Array;
  private readonly before: Int32Array;
  private readonly reached: Int32Array;

  constructor(graph: Graph, forward: RoadSearch, backward: RoadSearch) {
    const nodes = forward.metres.length;
    this.graph = graph;
    this.landmarks = landmarkTable(forward, backward);
    this.metres = new Int32Array(nodes).fill(UNREACHED);
    this.toGo = new Int32Array(nodes);
    this.before = new Int32Array(nodes);
    this.reached = new Int32Array(nodes);
  }

  distance(from: number, to: number): number {
    const { heap, metres, toGo } = this;
    const { firstEdge, target, metres: length } = this.graph;
    for (let at = 0; at < this.effort; at++) metres[this.reached[at]] = UNREACHED;
    this.effort = heap.size = 0;
    this.reach(from, 0, from, to);
    while (heap.size > 0) {
      const key = heap.leastKey;
      const node = heap.pop();
      if (node === to) break;
      if (key > this.keyOf(metres[node], toGo[node])) continue;
      for (let edge = firstEdge[node], end = firstEdge[node + 1]; edge < end; edge++) {
        const distance = metres[node] + length[edge];
        if (distance < metres[target[edge]]) this.reach(target[edge], distance, node, to);
      }
    }
    return metres[to];
  }

  /** The nodes along a shortest route, both ends included. */
  route(from: number, to: number): number[] {
    this.distance(from, to);
    const nodes = [to];
    for (let node = to; node !== from; node = this.before[node]) nodes.push(this.before[node]);
    return nodes.reverse();
  }

  /** The edges of that route. Of parallel edges, the shortest. */
  edges(from: number, to: number): number[] {
    const nodes = this.route(from, to);
    return nodes.slice(1).map((node, at) => edgeBetween(this.graph, nodes[at], node));
  }

  /** A grid has many equally short routes. The fraction, always below 1, follows one of them instead of all. */
  private keyOf(metres: number, toGo: number): number {
    return metres + toGo + toGo / 2 ** 31;
  }

  private reach(node: number, distance: number, before: number, goal: number): void {
    if (this.metres[node] === UNREACHED) {
      const { landmarks } = this;
      let bound = 0;
      for (let slot = 0; slot < STRIDE; slot++) {
        bound = Math.max(bound, landmarks[node * STRIDE + slot] - landmarks[goal * STRIDE + slot]);
      }
      this.toGo[node] = bound;
      this.reached[this.effort++] = node;
    }
    this.metres[node] = distance;
    this.before[node] = before;
    this.heap.push(this.keyOf(distance, this.toGo[node]), node);
  }
}
