/** Coverage as calls describe it: which street segments the sensors passed. A two-way street is one segment. */
import type { WithMessages } from '../messages.ts';
import type { Units } from '../money.ts';
import type { Estimate, SeedRange } from '../studies/estimates.ts';
import { counted, formatCount, formatPercent } from '../text.ts';

/** For a campaign that does not set `coverage.passes`. */
export const USUAL_PASSES = 1;
/** The share of the streets that sensors are counted for until another is asked. */
export const USUAL_SHARE = 0.6;

export interface RunStreets {
  /** For each segment: its line as lon, lat, lon, lat and so on, its length, and its position in `zones` or -1. */
  lines: number[][];
  metres: number[];
  zoneOf: number[];
  zones: { id: string; name: string }[];
  /** The passes since the step before. A last step beyond the window has the jobs that were seen through. */
  steps: { untilSeconds: number; segments: number[]; passes: number[] }[];
}

export interface GapPoint {
  id: string;
  name: string;
  lon: number;
  lat: number;
  /** The uncovered street that a drive to it is expected to pass, given the points before it. */
  expectedMetres: number;
}

export interface Gaps extends WithMessages {
  /** In the order chosen. */
  points: GapPoint[];
  /** The runs that they were judged on, which take the dates in turn. */
  dates: string[];
  seeds: SeedRange;
  passes: number;
  /** The share of street length, within the chosen zones, that those runs covered. */
  coveredBefore: Estimate;
  /** No two points are closer than this. */
  apartMetres: number;
  generated: boolean;
  warnings: string[];
}

const GAP_ID = /^gap-(\d+)$/;

export const gapId = (number: number): string => `gap-${number}`;

export const isGap = ({ id = '' }: { id?: string }): boolean => GAP_ID.test(id);

/** The numbers of those tasks that were made from gaps. */
export function gapNumbers(tasks: readonly { id?: string }[] = []): number[] {
  return tasks.flatMap(({ id = '' }) => GAP_ID.exec(id)?.slice(1).map(Number) ?? []);
}

/** A run with tasks made from gaps, beside the latest run of the same campaign, seed and data that had fewer. */
export interface GapGain {
  passes: number;
  streetKm: number;
  before: GainSide;
  after: GainSide;
}

export interface GainSide {
  runId: number;
  coveredKm: number;
  gapTasks: number;
  /** By a driver or a van. */
  gapTasksDone: number;
  /** Gap tasks compete with the others for drivers and budget. */
  otherTasksDone: number;
  /** Payments to drivers, and vans and their sensors where those are simulated. */
  cost: Units;
  /** Of the tasks left to dedicated vehicles, whose trips are not simulated and so cover nothing. */
  leftoverCost: Units;
}

/** What ordinary rides cover, by how many of the fleet's vehicles carry a sensor. */
export interface SensorCurve {
  /** The share of street length with no sensor, with one, and so on up to the whole fleet. */
  shares: Estimate[];
  passes: number;
  seeds: SeedRange;
  generated: boolean;
}

/** Each is null where the whole fleet falls short. */
export interface SensorsNeeded {
  /** The fewest with which the mean share is enough. */
  sensors: number | null;
  /** Where the ends of that share's 95% interval are. */
  low: number | null;
  high: number | null;
}

export function sensorsFor({ shares }: SensorCurve, share: number): SensorsNeeded {
  const fewest = (end: keyof Estimate): number | null => {
    const at = shares.findIndex((estimate) => estimate[end] >= share);
    return at < 0 ? null : at;
  };
  return { sensors: fewest('mean'), low: fewest('high'), high: fewest('low') };
}

export function sensorsSentence(curve: SensorCurve, share: number): string {
  const { sensors, low, high } = sensorsFor(curve, share);
  const fleet = curve.shares.length - 1;
  const aim = `${Number((100 * share).toFixed(4))}% of the streets`;
  if (sensors === null) {
    const most = formatPercent(curve.shares[fleet].mean);
    return `Rides alone do not cover ${aim}: with a sensor in each of the fleet’s ${counted(fleet, 'vehicle')} they cover ${most}.`;
  }
  const interval = `${formatCount(low ?? sensors)} to ${high === null ? 'more than the fleet' : formatCount(high)}`;
  return `Covering ${aim} takes ${counted(sensors, 'sensor')} (95% interval ${interval}) in a fleet of ${formatCount(fleet)}.`;
}

/** `at least once`, `at least 3 times` */
export function timesPassed(passes: number): string {
  return `at least ${['once', 'twice'][passes - 1] ?? `${formatCount(passes)} times`}`;
}
