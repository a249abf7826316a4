/**
 * Plans rounds by ruin and recreate under simulated annealing. The search is bounded by iterations and reads no clock,
 * so the same problem and random numbers give the same plan on any machine.
 */
import { Chance, root } from './chance.ts';
import { Draft } from './draft.ts';
import { Ground } from './ground.ts';
import { Placing } from './placing.ts';
import type { Itinerary, Plan, Problem, Search } from './problem.ts';
import { Recreation } from './recreate.ts';
import { ruin } from './ruin.ts';

/** The temperature, in mean costs of a leg, falls from hot to cold in 2^7 equal ratios. */
const HOT = 3;
const COLD = 0.06;
const COOLING_HALVINGS = 7;
/** With fewer iterations a stop than this, the search starts cooler: it could not mend what more heat would undo. */
const ITERATIONS_FOR_FULL_HEAT = 200;
const DWELLS_FROM = 400;
const DWELL_STEPS = 50;
const DWELL_STOPS = 40;

/** Enough for a first plan. A replan from an earlier plan needs far fewer. */
export function defaultIterations(stops: number): number {
  return Math.min(Math.ceil(1.5 * stops * stops) + 180 * stops, 180_000);
}

function drafted(ground: Ground, rounds: readonly Itinerary[]): Draft {
  const draft = new Draft(ground);
  draft.adopt(rounds);
  return draft;
}

/** Marks the stops that some van could make if it had no other. */
function possibleStops(problem: Problem): Uint8Array {
  // Other stops may move a round to a faster hour, so under a changing speed the shift rules out none for certain.
  const ground = new Ground(typeof problem.clock === 'number' ? problem : { ...problem, longestShift: Infinity });
  const placing = new Placing(new Draft(ground));
  return new Uint8Array(ground.place.length).map((_, stop) => Number(placing.find(stop, Infinity, null)));
}

/** What driving one leg of a draft costs on average. It sets the scale of the temperature. */
function meanLegCost({ tours, ground }: Draft): number {
  const { costs, departFrom } = ground.problem;
  let [cost, legs] = [0, 0];
  for (const { size, totalMetres, effort } of tours.filter((tour) => tour.used)) {
    const totalEffort = effort.subarray(0, size + 1).reduce((total, leg) => total + leg, 0);
    cost += costs.perMetre * totalMetres + costs.perSecond * (ground.after(departFrom, totalEffort) - departFrom);
    legs += size + 1;
  }
  return cost / Math.max(1, legs);
}

/** In a large problem the search dwells on one area for a while, so that its distances stay in the processor's cache. */
function seedPicker(ground: Ground, chance: Chance, seeds: number[]): (step: number) => number {
  let focus = 0;
  return (step) => {
    if (seeds.length >= DWELLS_FROM && step % DWELL_STEPS !== 0) return ground.near(focus)[chance.below(DWELL_STOPS)];
    return (focus = seeds[chance.below(seeds.length)]);
  };
}

export function solve(problem: Problem, { random, iterations, start, heat: hottest = HOT, onProgress }: Search): Plan {
  const ground = new Ground(problem);
  const chance = new Chance(random);
  const possible = possibleStops(problem);
  const seeds = [...possible.keys()].filter((stop) => possible[stop]);
  const completed = (rounds: readonly Itinerary[]): Draft => {
    const draft = drafted(ground, rounds);
    new Recreation(draft, chance).complete(seeds.filter((stop) => draft.tourOf[stop] < 0));
    return draft;
  };
  const draft = completed(start?.rounds ?? []);
  const steps = seeds.length === 0 ? 0 : (iterations ?? defaultIterations(seeds.length));
  if (steps === 0) return draft.plan();

  const recreation = new Recreation(draft, chance);
  const nextSeed = seedPicker(ground, chance, seeds);
  const beyondReach = problem.stops.length - seeds.length;
  const heat = Math.max(COLD, hottest * Math.min(1, steps / (ITERATIONS_FOR_FULL_HEAT * seeds.length)));
  const cooling = root(COLD / heat, COOLING_HALVINGS);
  const stages = 1 << COOLING_HALVINGS;
  let temperature = heat * meanLegCost(draft);
  let [missed, cost] = [draft.missed, draft.cost()];
  let best = { missed, cost, rounds: draft.itineraries() };
  for (let stage = 1, step = 0; stage <= stages; stage++, temperature *= cooling) {
    for (; step < (steps * stage) / stages; step++) {
      ruin(draft, chance, nextSeed(step), possible);
      const ceiling = cost + temperature * chance.exponential();
      // Once every stop is served, a draft that passes the ceiling halfway is as good as lost.
      recreation.recreate(missed === beyondReach ? ceiling : Infinity);
      const found = draft.cost();
      if (draft.missed > missed || (draft.missed === missed && found > ceiling)) {
        draft.undo();
        continue;
      }
      draft.keep();
      missed = draft.missed;
      cost = found;
      if (missed < best.missed || cost < best.cost - 1e-7) best = { missed, cost, rounds: draft.itineraries() };
    }
    onProgress?.(stage / stages);
  }
  return completed(best.rounds).plan();
}
