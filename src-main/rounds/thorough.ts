/**
 * The search for a plan that is made once. Which van goes where is settled early, and now and then badly, so a few
 * short searches are made and the best is then refined at a heat too low to undo it.
 */
import type { Plan, Problem, Search } from './problem.ts';
import { defaultIterations, solve } from './solve.ts';

const TRIALS = 3;
/** Of all the iterations, for each trial. */
const TRIAL_SHARE = 0.2;
const REFINING_HEAT = 0.8;
/** A longer list needs all its iterations for one search. */
const MOST_STOPS_FOR_TRIALS = 400;
/** Between these many stops, the search grows from the default to `MIDDLE_ITERATIONS`, and more where stops are open. */
const [SHORT, MIDDLE] = [80, 140];
const MIDDLE_ITERATIONS = 100_000;
const MORE_IF_OPEN = 1.5;
/** Iterations times stops, which the time follows. */
const MOST_WORK = 1e8;

/** A stop that is open for most of the day fits in many more places than one with a slot, and takes longer to settle. */
export function thoroughIterations({ stops, departFrom }: Problem): number {
  const count = stops.length;
  if (count <= SHORT) return defaultIterations(count);
  const day = stops.reduce((last, { latest }) => Math.max(last, latest), departFrom) - departFrom;
  const open = stops.filter(({ earliest, latest }) => latest - earliest >= day / 2).length / count;
  const wanted = Math.min(1, (count - SHORT) / (MIDDLE - SHORT)) * MIDDLE_ITERATIONS * (1 + MORE_IF_OPEN * open);
  return Math.max(defaultIterations(count), Math.ceil(Math.min(wanted, MOST_WORK / count)));
}

export function solveThoroughly(problem: Problem, search: Pick<Search, 'random' | 'iterations' | 'onProgress'>): Plan {
  const { random, iterations = thoroughIterations(problem), onProgress } = search;
  if (problem.stops.length > MOST_STOPS_FOR_TRIALS) return solve(problem, { random, iterations, onProgress });
  const stage = (before: number, share: number): Search => ({
    random,
    iterations: Math.round(share * iterations),
    onProgress: (fraction) => onProgress?.(before + share * fraction),
  });
  const trials = Array.from({ length: TRIALS }, (_, trial) => solve(problem, stage(trial * TRIAL_SHARE, TRIAL_SHARE)));
  const [start] = trials.sort((a, b) => a.left.length - b.left.length || a.cost - b.cost);
  const tried = TRIALS * TRIAL_SHARE;
  return solve(problem, { ...stage(tried, 1 - tried), start, heat: REFINING_HEAT });
}
