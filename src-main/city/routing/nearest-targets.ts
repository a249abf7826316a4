/** For each of several starting points, the few nearest of a set of targets. */
import type { Distances } from './distances.ts';

export interface Target {
  node: number;
  /** Starts farther than this from the target pass it over. */
  reachMetres: number;
}

export interface NearTarget {
  /** Its position among the targets. */
  target: number;
  metres: number;
}

/** For each start, a sorted list no longer than `most`. Of two targets equally far, the earlier comes first. */
class Shortlists {
  /** The metres of the last in each full list. */
  readonly farthest: Float64Array;
  private readonly most: number;
  private readonly targets: number;
  private readonly sizes: Int32Array;
  /** Metres and target in one number, which orders by both. */
  private readonly keys: Float64Array;

  constructor(starts: number, targets: number, most: number) {
    this.most = Math.min(most, targets);
    this.targets = targets;
    this.farthest = new Float64Array(starts).fill(Infinity);
    this.sizes = new Int32Array(starts);
    this.keys = new Float64Array(starts * this.most);
  }

  offer(start: number, target: number, metres: number): void {
    const { keys, most, sizes } = this;
    const key = metres * this.targets + target;
    const first = start * most;
    if (sizes[start] < most) sizes[start]++;
    else if (key > keys[first + most - 1]) return;
    let at = first + sizes[start] - 1;
    for (; at > first && keys[at - 1] > key; at--) keys[at] = keys[at - 1];
    keys[at] = key;
    if (sizes[start] === most) this.farthest[start] = Math.floor(keys[first + most - 1] / this.targets);
  }

  empty(start: number): void {
    this.sizes[start] = 0;
    this.farthest[start] = Infinity;
  }

  of(start: number): NearTarget[] {
    const list: NearTarget[] = [];
    for (let at = start * this.most, end = at + this.sizes[start]; at < end; at++) {
      const metres = Math.floor(this.keys[at] / this.targets) | 0;
      list.push({ target: (this.keys[at] - metres * this.targets) | 0, metres });
    }
    return list;
  }
}

interface Question {
  distances: Distances;
  starts: number[];
  targets: Target[];
  handicaps: number[];
  lists: Shortlists;
}

/** For the starts at these positions. */
function fromRows({ distances, starts, targets, handicaps, lists }: Question, positions: number[]): void {
  const { farthest } = lists;
  // Rows come from main memory, which is faster when read in order.
  const order = Int32Array.from(positions).sort((a, b) => starts[a] - starts[b]);
  const nodes = order.map((start) => starts[start]);
  targets.forEach(({ node, reachMetres }, target) => {
    const row = distances.towards(node);
    for (let at = 0; at < order.length; at++) {
      const start = order[at];
      const metres = row[nodes[at]];
      if (metres < farthest[start] && metres + handicaps[start] <= reachMetres) lists.offer(start, target, metres);
    }
  });
}

/** Gives the positions of the starts from which it gave up after `mostNodes`. Their lists are empty. */
function bySearching({ distances, starts, targets, handicaps, lists }: Question, mostNodes: number): number[] {
  const { forward } = distances;
  const firstAt = new Int32Array(distances.nodes).fill(-1);
  const next = new Int32Array(targets.length);
  targets.forEach(({ node }, target) => {
    next[target] = firstAt[node];
    firstAt[node] = target;
  });
  const givesUp = (start: number): boolean => {
    forward.start([starts[start]]);
    for (let node = forward.next(), met = 0; node >= 0; node = forward.next()) {
      const metres = forward.metres[node];
      if (metres > lists.farthest[start]) break;
      if (++met > mostNodes) {
        lists.empty(start);
        return true;
      }
      for (let target = firstAt[node]; target >= 0; target = next[target]) {
        if (metres + handicaps[start] <= targets[target].reachMetres) lists.offer(start, target, metres);
      }
    }
    return false;
  };
  return [...starts.keys()].filter(givesUp);
}

/** A search pays as much for one node as for this many numbers of rows. */
const NODE_COST = 6;

/** A start's handicap is taken off every target's reach, for a vehicle that has yet to get there. */
export function nearestTargets(
  distances: Distances,
  starts: number[],
  targets: Target[],
  most: number,
  handicaps = starts.map(() => 0),
): NearTarget[][] {
  const question = {
    distances,
    starts,
    targets,
    handicaps,
    lists: new Shortlists(starts.length, targets.length, most),
  };
  // A missing row costs a search of the whole city; a search from a start covers about most / targets of it.
  const missingRows = targets.reduce((sum, { node }) => sum + Number(!distances.knowsTowards(node)), 0);
  const mostNodes = missingRows * targets.length <= starts.length * most ? targets.length / NODE_COST : Infinity;
  const mayEndSoon = mostNodes * targets.length >= most * distances.nodes;
  const left = mayEndSoon ? bySearching(question, mostNodes) : [...starts.keys()];
  if (left.length > 0) fromRows(question, left);
  return starts.map((_, start) => question.lists.of(start));
}
