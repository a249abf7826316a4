/** Plans any number of stops from the depots. More than one problem can hold are cut into districts with vans of their own. */
import type { Roads } from '../../city/roads.ts';
import type { Plan, Search, Stop } from '../../rounds/problem.ts';
import { solveThoroughly, thoroughIterations } from '../../rounds/thorough.ts';
import { MOST_STOPS, vanProblem, type VanWorld } from './problem.ts';

/** Halves the stops across the longer side of their area until each part fits. */
function districts(roads: Roads, stops: readonly Stop[], part: number[], most: number): number[][] {
  if (part.length <= most) return [part];
  const [byLon, byLat] = [roads.lon, roads.lat].map((degrees) => {
    const of = (stop: number): number => degrees[stops[stop].place];
    const sorted = part.toSorted((a, b) => of(a) - of(b));
    return { sorted, span: of(sorted[sorted.length - 1]) - of(sorted[0]) };
  });
  const { sorted } = byLon.span > byLat.span ? byLon : byLat;
  const middle = sorted.length >> 1;
  return [sorted.slice(0, middle), sorted.slice(middle)].flatMap((half) => districts(roads, stops, half, most));
}

/** The stops' places are nodes. `iterations` is for each district. */
export function planInParts(
  world: VanWorld,
  roads: Roads,
  stops: readonly Stop[],
  { random, iterations, onProgress }: Omit<Search, 'start' | 'heat'>,
  mostStops = MOST_STOPS,
): Plan & { parts: number } {
  const parts = districts(roads, stops, [...stops.keys()], mostStops);
  const whole: Plan = { rounds: [], left: [], cost: 0 };
  parts.forEach((part, done) => {
    onProgress?.(done / parts.length);
    const vansLeft = (world.campaign.vans.count ?? Infinity) - whole.rounds.length;
    const mostVans = Math.ceil(vansLeft / (parts.length - done));
    const problem = vanProblem(world, { stops: part.map((stop) => stops[stop]), mostVans });
    const plan = solveThoroughly(problem, {
      random,
      // Each of many districts gets less search, so that the time grows more slowly than their number.
      iterations: iterations ?? Math.ceil(thoroughIterations(problem) / Math.sqrt(parts.length)),
      onProgress: (fraction) => onProgress?.((done + fraction) / parts.length),
    });
    for (const round of plan.rounds) whole.rounds.push({ ...round, stops: round.stops.map((stop) => part[stop]) });
    for (const stop of plan.left) whole.left.push(part[stop]);
    whole.cost += plan.cost;
  });
  whole.rounds.sort((a, b) => a.departs - b.departs);
  whole.left.sort((a, b) => a - b);
  return { ...whole, parts: parts.length };
}
