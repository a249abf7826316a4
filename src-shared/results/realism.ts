/** A run's rides beside the records that they came from. */
import type { WithMessages } from '../messages.ts';
import { formatPercent } from '../text.ts';
import { formatFigure } from './figures.ts';

/** Beyond this share of the recorded ride time, a run warns. */
export const RIDE_TIME_TOLERANCE = 0.25;

/** Two means over the same served rides. With no usable record, `simulated` is over all of them. */
export interface Compared {
  /** How many rides have a usable record. */
  rides: number;
  observed: number | null;
  simulated: number | null;
}

export interface RideMeans {
  served: number;
  /** From pick-up to drop-off. A detour's delay is not part of it. */
  rideSeconds: Compared;
  /** The simulated routes' length over each time, so that only the times differ. */
  speedKmh: Compared;
  rideMetres: Compared;
}

export type RideMeasure = Exclude<keyof RideMeans, 'served'>;

export const RIDE_MEASURES: Record<RideMeasure, { label: string; format: (value: number) => string }> = {
  rideSeconds: { label: 'Ride time', format: (seconds) => formatFigure('seconds', seconds) },
  speedKmh: { label: 'Speed', format: (kmh) => `${kmh.toFixed(1)} km/h` },
  rideMetres: { label: 'Ride length', format: (metres) => `${(metres / 1000).toFixed(2)} km` },
};

/** Those that the records allow. */
export function measuresIn(means: RideMeans): RideMeasure[] {
  return (Object.keys(RIDE_MEASURES) as RideMeasure[]).filter((key) => means[key].rides > 0);
}

export interface RealismHour extends RideMeans {
  /** Of the recorded pick-up. */
  date: string;
  hour: number;
}

export const LEFT_OUT_REASONS = {
  noDropoffTime: 'with no drop-off time',
  absurdTime: 'recorded as under a minute or over two hours',
  absurdSpeed: 'with an impossible recorded speed',
  noLength: 'with no recorded length',
  absurdLength: 'with a recorded length of nothing, or far beyond the route’s',
} as const;

export type LeftOutReason = keyof typeof LEFT_OUT_REASONS;

export interface Realism extends RideMeans, WithMessages {
  runId: number;
  /** The hours in which a ride was served, in order. */
  byHour: RealismHour[];
  /** Served rides: the first three reasons keep one out of the times and speeds, the last two out of the lengths. */
  leftOut: Partial<Record<LeftOutReason, number>>;
  sentence: string;
  /** What the comparison could not see. */
  caveats: string[];
  warnings: string[];
}

/** The simulated mean's excess over the recorded one, as a share of that. */
export function gapOf({ observed, simulated }: Compared): number | null {
  return observed && simulated !== null ? simulated / observed - 1 : null;
}

export function formatGap(compared: Compared): string {
  const gap = gapOf(compared);
  return gap === null ? '–' : `${gap < 0 ? '-' : '+'}${formatPercent(Math.abs(gap))}`;
}
