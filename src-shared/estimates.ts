/** Figures that are estimated from many runs, and the words and formats that go with each metric. */
import { formatMoney } from './money.ts';
import type { Metrics } from './run.ts';

/** A mean with its 95% interval. From one run there is no interval, and all three are equal. */
export interface Estimate {
  mean: number;
  low: number;
  high: number;
}

export type MetricName = keyof Metrics;
export type Estimates = Record<MetricName, Estimate>;

/** One run's figures. */
export interface Sample extends Metrics {
  seed: number;
}

/** Seeds that count up from `first`. */
export interface SeedRange {
  first: number;
  count: number;
}

export type MetricKind = 'money' | 'rate' | 'seconds' | 'count';

/** In the order that an analyst asks for them. */
export const METRICS: Record<MetricName, { label: string; kind: MetricKind }> = {
  campaignCost: { label: 'Campaign cost', kind: 'money' },
  socialSurplus: { label: 'Surplus', kind: 'money' },
  completionRate: { label: 'Completion', kind: 'rate' },
  spent: { label: 'Paid to drivers', kind: 'money' },
  remainingBudget: { label: 'Budget left', kind: 'money' },
  matchRate: { label: 'Riders matched', kind: 'rate' },
  meanWaitSeconds: { label: 'Mean wait', kind: 'seconds' },
  meanEarningsTypeA: { label: 'Type-A earnings', kind: 'money' },
  meanEarningsTypeB: { label: 'Type-B earnings', kind: 'money' },
  dedicatedOnlyCost: { label: 'Cost by dedicated vehicles only', kind: 'money' },
  budget: { label: 'Budget', kind: 'money' },
  tasks: { label: 'Tasks', kind: 'count' },
  tasksAwarded: { label: 'Tasks awarded', kind: 'count' },
  auctions: { label: 'Auctions', kind: 'count' },
  requests: { label: 'Requests', kind: 'count' },
  matched: { label: 'Requests matched', kind: 'count' },
};

export const METRIC_NAMES = Object.keys(METRICS) as MetricName[];

/** What a sweep shows until others are asked for. */
export const SWEEP_METRICS: MetricName[] = [
  'completionRate',
  'campaignCost',
  'socialSurplus',
  'spent',
  'meanWaitSeconds',
];

export function formatMetric(name: MetricName, value: number): string {
  const { kind } = METRICS[name];
  if (kind === 'money') return formatMoney(value);
  const figure = Number((kind === 'rate' ? 100 * value : value).toFixed(1)).toFixed(1);
  return figure + { rate: '%', seconds: ' s', count: '' }[kind];
}

/** With its sign. A difference of rates is in percentage points. */
export function formatDifference(name: MetricName, value: number): string {
  const figure = formatMetric(name, value).replace('%', ' pt');
  return value > 0 && /[1-9]/.test(figure) ? `+${figure}` : figure;
}

/** `2,301.10 to 2,452.90` */
export function formatInterval(name: MetricName, { low, high }: Estimate, format = formatMetric): string {
  return `${format(name, low)} to ${format(name, high)}`;
}

export function formatSeeds({ first, count }: SeedRange): string {
  return count === 1 ? `seed ${first}` : `seeds ${first} to ${first + count - 1}`;
}

/** `2,377.00 ± 75.90`, or the mean alone from one run. Where a rate's interval is cut off, its longer side is given. */
export function formatEstimate(
  name: MetricName,
  { mean, low, high }: Estimate,
  runs: number,
  format = formatMetric,
): string {
  if (runs < 2) return format(name, mean);
  const margin = formatMetric(name, Math.max(mean - low, high - mean)).replace(/%| s$/, '');
  return `${format(name, mean)} ± ${margin}`;
}
