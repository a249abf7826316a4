/** Means and shares with their 95% intervals. */
import jStat from 'jstat';
import { toCents, toUnits } from '../../src-shared/money.ts';
import { figureIn } from '../../src-shared/results/figures.ts';
import type { Metrics } from '../../src-shared/results/run.ts';
import type { Estimate, Estimates } from '../../src-shared/studies/estimates.ts';
import { FIGURES } from '../simulation/measures/index.ts';

const TAIL = 0.025;
const quantiles = new Map<number, number>();

function tQuantile(degreesOfFreedom: number): number {
  const quantile = quantiles.get(degreesOfFreedom) ?? jStat.studentt.inv(1 - TAIL, degreesOfFreedom);
  quantiles.set(degreesOfFreedom, quantile);
  return quantile;
}

function each({ mean, low, high }: Estimate, change: (value: number) => number): Estimate {
  return { mean: change(mean), low: change(low), high: change(high) };
}

/** Drops binary noise, and the sign of a zero. */
function tidy(value: number): number {
  return Number(value.toFixed(9)) + 0;
}

/** Student's t interval. */
export function estimateMean(values: number[]): Estimate {
  const count = values.length;
  const mean = values.reduce((sum, value) => sum + value, 0) / count;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  const margin = count < 2 ? 0 : tQuantile(count - 1) * Math.sqrt(squares / (count - 1) / count);
  return each({ mean, low: mean - margin, high: mean + margin }, tidy);
}

/** The same for a rate, whose interval is cut off where a rate ends. */
export function estimateRate(values: number[], least = 0): Estimate {
  return each(estimateMean(values), (rate) => Math.min(1, Math.max(least, rate)));
}

/** The Clopper-Pearson interval, which keeps its promise even when every run succeeds. */
export function estimateShare(successes: number, runs: number): Estimate {
  const low = successes === 0 ? 0 : jStat.beta.inv(TAIL, successes, runs - successes + 1);
  const high = successes === runs ? 1 : jStat.beta.inv(1 - TAIL, successes + 1, runs - successes);
  return each({ mean: successes / runs, low, high }, tidy);
}

/** NaN where it is absent, which carries through a difference. */
const valueOf = (run: Metrics, name: string): number => figureIn(run, name) ?? NaN;

function estimates(valuesOf: (name: string) => number[], leastRate: number): Estimates {
  const present = FIGURES.filter(({ name }) => !valuesOf(name).some(Number.isNaN));
  const entries = present.map(({ name, kind }) => {
    if (kind === 'rate') return [name, estimateRate(valuesOf(name), leastRate)];
    const estimate = estimateMean(valuesOf(name));
    return [name, kind === 'money' ? each(estimate, (units) => toUnits(toCents(units))) : estimate];
  });
  return Object.fromEntries(entries) as Estimates;
}

/** Money is rounded to the cent, and a rate's interval is cut off where a rate ends. */
export function estimateMetrics(runs: Metrics[]): Estimates {
  return estimates((name) => runs.map((run) => valueOf(run, name)), 0);
}

/** The runs less their counterparts on the same seeds. What a seed does to both cancels, so the interval is narrower. */
export function estimateDifferences(runs: Metrics[], counterparts: Metrics[]): Estimates {
  return estimates((name) => runs.map((run, at) => valueOf(run, name) - valueOf(counterparts[at], name)), -1);
}
