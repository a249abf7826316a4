/** Figures that are estimated from many runs, and how they read. */
import {
  ABSENT,
  formatAmount,
  formatFigure,
  type CoreFigure,
  type FigureKind,
  type FigureValues,
} from '../results/figures.ts';

/** A mean with its 95% interval. From one run there is no interval, and all three are equal. */
export interface Estimate {
  mean: number;
  low: number;
  high: number;
}

/** By figure. One that any of the runs lacks has no estimate, since a mean of the rest would not be comparable. */
export type Estimates = Record<CoreFigure, Estimate> & Partial<Record<string, Estimate>>;

/** One run's figures. */
export type Sample = Record<CoreFigure | 'seed', number> & FigureValues;

/** Seeds that count up from `first`. */
export interface SeedRange {
  first: number;
  count: number;
}

/** What a sweep shows until others are asked for. */
export function sweepFigures(cells: readonly { metrics: Estimates }[]): string[] {
  const withVans = cells.filter(({ metrics }) => metrics.totalCost).length;
  if (withVans === 0) return ['completionRate', 'campaignCost', 'socialSurplus', 'spent', 'meanWaitSeconds'];
  if (withVans === cells.length) return ['doneRate', 'totalCost', 'costPerTaskDone', 'spent', 'meanWaitSeconds'];
  // The paper's cost would price the vans' tasks as single trips, so each way of buying shows what it really pays.
  return ['totalCost', 'doneRate', 'spent', 'completionRate', 'meanWaitSeconds'];
}

/** `2,301.10 to 2,452.90` */
export function formatInterval(kind: FigureKind, { low, high }: Estimate, format = formatFigure): string {
  return `${format(kind, low)} to ${format(kind, high)}`;
}

export function formatSeeds({ first, count }: SeedRange): string {
  return count === 1 ? `seed ${first}` : `seeds ${first} to ${first + count - 1}`;
}

/** `2,377.00 ± 75.90`, or the mean alone from one run. Where a rate's interval is cut off, its longer side is given. */
export function formatEstimate(
  kind: FigureKind,
  estimate: Estimate | undefined,
  runs: number,
  format = formatFigure,
): string {
  if (!estimate) return ABSENT;
  const { mean, low, high } = estimate;
  if (runs < 2) return format(kind, mean);
  return `${format(kind, mean)} ± ${formatAmount(kind, Math.max(mean - low, high - mean))}`;
}

/** The mean, low and high as cells of a table, which are empty for an absent figure. */
export function estimateCells(estimate: Estimate | undefined): (number | null)[] {
  return estimate ? [estimate.mean, estimate.low, estimate.high] : [null, null, null];
}
