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

  of(start: number): NearTarget[] {
    const list: NearTarget[] = [];
    for (let at = start * this.most, end = at + this.sizes[start]; at < end; at++) {
      const metres = Math.floor(this.keys[at] / this.targets) | 0;
      list.push({ target: (this.keys[at] - metres * this.targets) | 0, metres });
    }
    return list;
  }
}

function fromRows(
  distances: Distances,
  starts: number[],
  targets: Target[],
  handicaps: number[],
  lists: Shortlists,
): void {
  const { farthest } = lists;
  const nodes = Int32Array.from(starts);
  const lost = Float64Array.from(handicaps);
  targets.forEach(({ node, reachMetres }, target) => {
    const row = distances.towards(node);
    for (let start = 0; start < nodes.length; start++) {
      const metres = row[nodes[start]];
      if (metres < farthest[start] && metres + lost[start] <= reachMetres) lists.offer(start, target, metres);
    }
  });
}

function bySearching(
  { forward }: Distances,
  starts: number[],
  targets: Target[],
  handicaps: number[],
  lists: Shortlists,
): void {
  const targetsAt = Map.groupBy(targets.keys(), (target) => targets[target].node);
  starts.forEach((from, start) => {
    forward.start([from]);
    for (let node = forward.next(); node >= 0; node = forward.next()) {
      const metres = forward.metres[node];
      if (metres > lists.farthest[start]) break;
      for (const target of targetsAt.get(node) ?? []) {
        if (metres + handicaps[start] <= targets[target].reachMetres) lists.offer(start, target, metres);
      }
    }
  });
}

/** A start's handicap is taken off every target's reach, for a vehicle that has yet to get there. */
export function nearestTargets(
  distances: Distances,
  starts: number[],
  targets: Target[],
  most: number,
  handicaps = starts.map(() => 0),
): NearTarget[][] {
  // A missing row costs a search of the whole city; a search from a start covers about most / targets of it.
  const missingRows = targets.filter(({ node }) => !distances.knowsTowards(node)).length;
  const method = missingRows * targets.length <= starts.length * most ? fromRows : bySearching;
  const lists = new Shortlists(starts.length, targets.length, most);
  method(distances, starts, targets, handicaps, lists);
  return starts.map((_, start) => lists.of(start));
}
