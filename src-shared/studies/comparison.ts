/** Every mechanism beside two baselines, on the same demand, tasks and bids. */
import type { WithMessages } from '../messages.ts';
import type { Estimates, Sample, SeedRange } from './estimates.ts';

/** Neither baseline holds an auction, so riders and drivers fare alike in both. Only the first pays for the tasks. */
export const BASELINES = {
  'dedicated-only': 'Dedicated vehicles only',
  'no-sensing': 'No sensing',
} as const;

export interface Alternative {
  /** A mechanism's name, or a key of `BASELINES`. */
  name: string;
  title: string;
  baseline: boolean;
  /** The changes, by path, that make the campaign this alternative. With a seed, they give any sample as a full run. */
  settings: Record<string, unknown>;
  runs: number;
  metrics: Estimates;
  /** This alternative less each other one, by name, paired seed by seed. */
  differences: Record<string, Estimates>;
  samples: Sample[];
}

export interface Comparison extends WithMessages {
  /** The campaign's own mechanism. */
  mechanism: string;
  currency: string;
  generated: boolean;
  seeds: SeedRange;
  /** The mechanisms, then the baselines. */
  alternatives: Alternative[];
  warnings: string[];
}
