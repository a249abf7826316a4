/** Measures the best route of every request before the clock starts. */
import type { Travel } from '../../city/travel.ts';
import type { Requests } from './demand.ts';

/** A search for one trip covers about this many nodes, where that for all trips to one goal covers the city. */
const NODES_PER_TRIP = 400;
/** So many requests are sorted by goal at a time, few enough for the processor's cache. */
const BATCH = 2 ** 20;

/** Whether so many trips to one goal are measured sooner together than one by one. */
export function isPopular(trips: number, nodes: number): boolean {
  return trips * NODES_PER_TRIP >= nodes;
}

/** Where each goal's requests would begin if they were sorted by goal, and at last their number. */
function startsOf(goals: Int32Array, nodes: number): Int32Array {
  const starts = new Int32Array(nodes + 1);
  for (let at = 0; at < goals.length; at++) starts[goals[at] + 1]++;
  for (let node = 0; node < nodes; node++) starts[node + 1] += starts[node];
  return starts;
}

function measureTo(goal: number, wanted: Int32Array, travel: Travel, { from, metres, effort }: Requests): void {
  const row = travel.efforts.knowsTowards(goal) ? travel.towards(goal) : null;
  for (let at = 0; at < wanted.length; at++) {
    const request = wanted[at];
    if (row) {
      metres[request] = row.metres[from[request]];
      effort[request] = row.effort[from[request]];
    } else ({ metres: metres[request], effort: effort[request] } = travel.route(from[request], goal));
  }
}

/** `sites` are the nodes that auctions will ask the way to. What is found for them measures the trips that end there too. */
export function measureTrips(
  travel: Travel,
  requests: Requests,
  sites: number[],
  onProgress: (fraction: number) => void,
): void {
  const { efforts } = travel;
  const { nodes } = efforts;
  const all = startsOf(requests.to, nodes);
  const goals = [...sites];
  for (let node = 0; node < nodes; node++) if (isPopular(all[node + 1] - all[node], nodes)) goals.push(node);
  const onRow = (done: number): void => onProgress(done / 2);
  if (!efforts.prepareTowards(goals, onRow)) efforts.prepareTowards(sites, onRow);

  const order = new Int32Array(Math.min(BATCH, requests.count));
  for (let first = 0; first < requests.count; first += BATCH) {
    const to = requests.to.subarray(first, first + BATCH);
    const ends = startsOf(to, nodes);
    for (let at = 0; at < to.length; at++) order[ends[to[at]]++] = first + at;
    for (let goal = 0, done = 0; goal < nodes; done = ends[goal++]) {
      if (ends[goal] === done) continue;
      onProgress((1 + (first + done) / requests.count) / 2);
      measureTo(goal, order.subarray(done, ends[goal]), travel, requests);
    }
  }
}
