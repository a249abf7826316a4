/** Which of several ways of buying is cheapest. Leaving the dear tasks undone is not a way to be cheap. */
import { toCents, toUnits } from '../../../src-shared/money.ts';
import type { Estimate } from '../../../src-shared/studies/estimates.ts';
import type { Purchase } from '../../../src-shared/studies/ways.ts';
import { estimateMean } from '../statistics.ts';

/** A way that leaves more than this share of the tasks undone, beyond what another leaves, does not do the same job. */
const SAME_JOB = 0.05;

export const meanOf = (runs: Purchase[], figure: keyof Purchase): number =>
  runs.reduce((sum, run) => sum + run[figure], 0) / runs.length;

export function doesTheJob(runs: Purchase[], others: Purchase[]): boolean {
  const tasks = meanOf(runs, 'tasksDone') + meanOf(runs, 'tasksMissed');
  const shortfall = meanOf(others, 'tasksDone') - meanOf(runs, 'tasksDone');
  return meanOf(runs, 'tasksDone') > 0 && shortfall <= SAME_JOB * tasks;
}

/** Of all the runs together. Infinite where no task was done. */
export function perTask(runs: Purchase[]): number {
  const done = meanOf(runs, 'tasksDone');
  return done === 0 ? Infinity : meanOf(runs, 'totalCost') / done;
}

/** One value a run, whose mean is `perTask` and whose spread is that of the ratio (the delta method). */
function perTaskByRun(runs: Purchase[]): number[] {
  const [ratio, done] = [perTask(runs), meanOf(runs, 'tasksDone')];
  return runs.map(({ totalCost, tasksDone }) => ratio + (totalCost - ratio * tasksDone) / done);
}

export function estimateMoney(values: number[]): Estimate {
  const { mean, low, high } = estimateMean(values);
  return { mean: toUnits(toCents(mean)), low: toUnits(toCents(low)), high: toUnits(toCents(high)) };
}

export function estimatePerTask(runs: Purchase[]): Estimate | undefined {
  return perTask(runs) === Infinity ? undefined : estimateMoney(perTaskByRun(runs));
}

/** Whether the seeds, taken in pairs, tell the two costs per task apart. */
export function differ(runs: Purchase[], others: Purchase[]): boolean {
  const theirs = perTaskByRun(others);
  const { low, high } = estimateMoney(perTaskByRun(runs).map((value, at) => value - theirs[at]));
  return low > 0 || high < 0;
}

/** Those that do about as many tasks as any, the cheapest for each task done first. Equals keep their order. */
export function contenders<Way extends { samples: Purchase[] }>(ways: Way[]): Way[] {
  return ways
    .filter(({ samples }) => ways.every((other) => doesTheJob(samples, other.samples)))
    .sort((a, b) => toCents(perTask(a.samples)) - toCents(perTask(b.samples)));
}
