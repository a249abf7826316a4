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

/** Keeps the list sorted, and no longer than `most`. Of two targets equally far, the earlier comes first. */
function keepNearest(list: NearTarget[], most: number, target: number, metres: number): void {
  let at = list.length;
  while (at > 0 && (list[at - 1].metres - metres || list[at - 1].target - target) > 0) at--;
  if (at >= most) return;
  if (list.length === most) list.pop();
  list.splice(at, 0, { target, metres });
}

function fromRows(
  distances: Distances,
  starts: number[],
  targets: Target[],
  most: number,
  handicaps: number[],
): NearTarget[][] {
  const lists = starts.map((): NearTarget[] => []);
  const toBeat = new Float64Array(starts.length).fill(Infinity);
  targets.forEach(({ node, reachMetres }, target) => {
    const row = distances.towards(node);
    for (let start = 0; start < starts.length; start++) {
      const metres = row[starts[start]];
      if (metres >= toBeat[start] || metres + handicaps[start] > reachMetres) continue;
      keepNearest(lists[start], most, target, metres);
      if (lists[start].length === most) toBeat[start] = lists[start][most - 1].metres;
    }
  });
  return lists;
}

function bySearching(
  { forward }: Distances,
  starts: number[],
  targets: Target[],
  most: number,
  handicaps: number[],
): NearTarget[][] {
  const targetsAt = Map.groupBy(targets.keys(), (target) => targets[target].node);
  return starts.map((start, at) => {
    const list: NearTarget[] = [];
    forward.start([start]);
    for (let node = forward.next(); node >= 0; node = forward.next()) {
      const metres = forward.metres[node];
      if (list.length === most && metres > list[most - 1].metres) break;
      for (const target of targetsAt.get(node) ?? []) {
        if (metres + handicaps[at] <= targets[target].reachMetres) keepNearest(list, most, target, metres);
      }
    }
    return list;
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
  return method(distances, starts, targets, most, handicaps);
}
