/**
 * Rows: for a goal, the cost of getting there from every node, and with `lengths` then the length of each of those routes.
 * They are kept within a memory limit. What is kept changes the speed, never an answer.
 */
import { Heap } from '../../assignment/heap.ts';
import { NodeCache } from './node-cache.ts';
import { SharedArrays } from './shared-arrays.ts';
import { Spread, UNREACHED, type Graph } from './spread.ts';

/** What the threads that work on one graph have found between them. */
export interface SharedRows {
  rows: SharedArrayBuffer;
  /** Updated without a lock: a lost count only delays a row. */
  spent: SharedArrayBuffer;
}

export function sharedRows(nodes: number, cacheBytes: number): SharedRows {
  return { rows: SharedArrays.memoryFor(nodes, cacheBytes), spent: new SharedArrayBuffer(4 * nodes) };
}

/** A row is pieced together from the rows around it once this share of the nodes has one. */
const DENSE = 0.08;
/** A heap's key is a cost and a length in one number, the length being under this. */
const LONGEST = 2 ** 22;

export class Rows {
  private readonly graph: Graph;
  private readonly lengths?: Int32Array;
  private readonly nodes: number;
  private readonly cache: NodeCache;
  private readonly spread: Spread;
  private readonly heap = new Heap();
  private readonly row: Int32Array;
  /** What single searches for each goal have cost so far, in nodes of a row. */
  private spent: Int32Array;

  /** The graph is the reversed one. */
  constructor(graph: Graph, cacheBytes: number, lengths?: Int32Array) {
    this.graph = graph;
    this.lengths = lengths;
    this.nodes = graph.firstEdge.length - 1;
    this.cache = new NodeCache(this.nodes, cacheBytes);
    this.spread = new Spread(graph, lengths);
    this.row = new Int32Array((lengths ? 2 : 1) * this.nodes);
    this.spent = new Int32Array(this.nodes);
  }

  /** From now on, pools its rows with other threads. It keeps to the first memory that it is given. */
  share({ rows, spent }: SharedRows): void {
    if (this.cache.shared) return;
    this.cache.shared = new SharedArrays(rows, this.nodes);
    this.spent = new Int32Array(spent);
  }

  known(goal: number): Int32Array | undefined {
    return this.cache.get(goal);
  }

  towards(goal: number): Int32Array {
    return this.cache.get(goal) ?? this.cache.put(goal, this.find(goal));
  }

  /** The row, if it is known, or if searches for this goal have cost as much as it would and there is room for it. */
  ifWorthIt(goal: number): Int32Array | undefined {
    const row = this.cache.get(goal);
    if (row || !this.cache.hasRoomFor(this.row.length)) return row;
    return this.spent[goal] >= this.nodes / (this.isDense() ? 4 : 1) ? this.towards(goal) : undefined;
  }

  /** Counts a search that was made for want of the row. */
  charge(goal: number, nodes: number): void {
    this.spent[goal] = Math.min(this.nodes, this.spent[goal] + nodes);
  }

  hasRoomFor(goals: number): boolean {
    return 4 * goals * this.row.length <= this.cache.mostBytes;
  }

  private isDense(): boolean {
    return this.cache.size >= DENSE * this.nodes;
  }

  /** Good until the next call. */
  private find(goal: number): Int32Array {
    if (this.isDense() && this.piece(goal)) return this.row;
    const { cost, length } = this.spread.from([goal]);
    this.row.set(cost);
    this.row.set(length, this.nodes);
    return this.row;
  }

  /**
   * Dijkstra's search, but a node that has a row lends it, and the search need go no farther that way.
   * False if it meets a route too long for its keys.
   */
  private piece(goal: number): boolean {
    const { heap, row, nodes, lengths } = this;
    const { firstEdge, target, metres } = this.graph;
    const betters = (node: number, cost: number, length: number): boolean =>
      cost < row[node] || (lengths !== undefined && cost === row[node] && length < row[nodes + node]);
    row.fill(UNREACHED);
    heap.size = 0;
    heap.push(0, goal);
    while (heap.size > 0) {
      const cost = Math.floor(heap.leastKey / LONGEST);
      const length = heap.leastKey - cost * LONGEST;
      const node = heap.pop();
      if (!betters(node, cost, length)) continue;
      const lent = this.cache.get(node);
      if (lent && lengths) takeBetterRoutes(row, lent, cost | 0, length | 0);
      else if (lent) takeLesser(row, lent, cost | 0);
      else {
        row[node] = cost;
        if (lengths) row[nodes + node] = length;
        for (let edge = firstEdge[node], end = firstEdge[node + 1]; edge < end; edge++) {
          const long = lengths ? length + lengths[edge] : 0;
          if (long >= LONGEST) return false;
          if (betters(target[edge], cost + metres[edge], long))
            heap.push((cost + metres[edge]) * LONGEST + long, target[edge]);
        }
      }
    }
    return true;
  }
}

/** Without a branch, which could not be predicted. */
function takeLesser(row: Int32Array, lent: Int32Array, cost: number): void {
  for (let node = 0; node < row.length; node++) {
    const gain = (lent[node] + cost - row[node]) | 0;
    row[node] += gain & (gain >> 31);
  }
}

function takeBetterRoutes(row: Int32Array, lent: Int32Array, cost: number, length: number): void {
  for (let node = 0, nodes = row.length >> 1; node < nodes; node++) {
    const there = (lent[node] + cost) | 0;
    if (there > row[node]) continue;
    const long = (lent[nodes + node] + length) | 0;
    if (there === row[node] && long >= row[nodes + node]) continue;
    row[node] = there;
    row[nodes + node] = long;
  }
}
