/** Sweeps: every combination of some settings' values, each run on the same seeds. */
import { z } from 'zod';
import { listSettings, parseSettingValue } from '../campaign/settings.ts';
import { UserError } from '../errors.ts';
import type { WithMessages } from '../messages.ts';
import type { FigureValues } from '../results/figures.ts';
import type { Estimates, Sample } from './estimates.ts';

export const MOST_SEEDS = 10_000;
export const MOST_RUNS = 200_000;
const MOST_VALUES = 1000;

/** Settings that move together. Each entry of `values` has one value per path. */
export const axisSchema = z
  .strictObject({
    paths: z.array(z.string().min(1).max(200)).min(1).max(20),
    values: z.array(z.array(z.unknown())).min(1).max(MOST_VALUES),
  })
  .refine(({ paths, values }) => values.every((step) => step.length === paths.length), 'Needs one value per path.');

export type Axis = z.output<typeof axisSchema>;

/** What lets `sweep merge` tell whether it has been given all the parts of one sweep. */
export interface ShardMark {
  /** From 1. */
  index: number;
  count: number;
  /** A digest of the whole sweep's settings, seeds, data and model. */
  sweep: string;
  /** This cell's position in the whole sweep, from 0, and the size of that sweep. */
  cell: number;
  cells: number;
  seeds: number;
}

export interface SweepCell {
  /** By path. */
  settings: Record<string, unknown>;
  runs: number;
  metrics: Estimates;
  samples: Sample[];
  shard?: ShardMark;
  /** In the paper's experiments, where its tables give values. None is read off its plots. */
  published?: FigureValues;
}

export interface Sweep extends WithMessages {
  /** The first axis changes slowest. */
  cells: SweepCell[];
  currency: string;
  generated: boolean;
  /** How many runs were read from an earlier sweep instead of being made. */
  resumed: number;
  warnings: string[];
}

/** Splits at a separator that is outside JSON's brackets and quotes. */
function split(text: string, separator: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:\\.|[^"\\])*"|./gs)) {
    depth += Number(token === '[' || token === '{') - Number(token === ']' || token === '}');
    if (token === separator && depth === 0) parts.push('');
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim());
}

function valuesOf(path: string, text: string): unknown[] {
  const kind = listSettings().find((setting) => setting.path === path)?.kind;
  const range = kind !== 'text' && /^(-?[\d.]+):(-?[\d.]+):(-?[\d.]+)$/.exec(text);
  if (!range) return [parseSettingValue(path, text)];
  const [from, to, step] = range.slice(1).map(Number);
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (!(step > 0 && count >= 1 && count <= MOST_VALUES)) {
    throw new UserError(`${path}: "${text}" must be from:to:step, rising, with at most ${MOST_VALUES} values.`);
  }
  return Array.from({ length: count }, (_, at) => Number((from + at * step).toPrecision(12)));
}

/** Reads `budget=600,1200`, `budget=500:2000:250`, or settings that move together: `bids.min/bids.max=2/4,3/5`. */
export function parseAxis(text: string): Axis {
  const equals = text.indexOf('=');
  if (equals < 1) throw new UserError(`--vary takes path=a,b,c, such as budget=600,1200, not "${text}".`);
  const name = text.slice(0, equals).trim();
  const paths = split(name, '/');
  const steps = split(text.slice(equals + 1), ',');
  if (steps.includes('')) throw new UserError(`${name}: a value is missing. Give them as a,b,c.`);
  if (paths.length === 1) {
    return { paths, values: steps.flatMap((step) => valuesOf(paths[0], step)).map((value) => [value]) };
  }
  const values = steps.map((step) => {
    const parts = split(step, '/');
    if (parts.length === paths.length) return parts.map((part, at) => parseSettingValue(paths[at], part));
    throw new UserError(`${name}: "${step}" must have ${paths.length} values, separated by /.`);
  });
  return { paths, values };
}

/** A setting's value as a table or an axis shows it. */
export function formatValue(value: unknown): string {
  if (value === null) return 'unset';
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** `budget=600, mechanism=rbc` */
export function formatSettings(settings: Record<string, unknown>): string {
  return Object.entries(settings)
    .map(([path, value]) => `${path}=${formatValue(value)}`)
    .join(', ');
}

export function sweepFormat(fileName: string): 'csv' | 'json' {
  const format = /\.(csv|json)$/i.exec(fileName)?.[1].toLowerCase();
  if (format === 'csv' || format === 'json') return format;
  throw new UserError(`A sweep is written as .csv or .json, and "${fileName}" ends in neither.`);
}
