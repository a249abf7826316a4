/** Runs every cell of a sweep, or one shard's share of them, on common seeds. */
import type { Campaign } from '../../src-shared/campaign/campaign.ts';
import type { Settings } from '../../src-shared/campaign/settings.ts';
import { UserError } from '../../src-shared/errors.ts';
import { reported, say, type WithMessages } from '../../src-shared/messages.ts';
import type { Sample } from '../../src-shared/studies/estimates.ts';
import { formatSettings, MOST_RUNS, type Axis, type SweepCell } from '../../src-shared/studies/sweep.ts';
import { formatCount } from '../../src-shared/text.ts';
import { digest } from '../store/blobs.ts';
import { changed, seedsOf, type Runner } from './runner.ts';
import { estimateMetrics } from './statistics.ts';

export interface SweepDesign {
  campaign: Campaign;
  axes: Axis[];
  seeds: number;
  shard?: { index: number; count: number };
}

function repeated(texts: string[]): string | undefined {
  return texts.find((text, at) => texts.indexOf(text) < at);
}

function checkAxes(axes: Axis[], seeds: number): void {
  const paths = axes.flatMap((axis) => axis.paths);
  const twice = repeated(paths);
  if (twice) throw new UserError(`${twice} is varied twice. Give all its values in one list.`);
  const file = paths.find((path) => path.endsWith('.file'));
  if (file) throw new UserError(`${file} cannot be varied. Run one sweep for each file.`);
  for (const { paths, values } of axes) {
    const again = repeated(values.map((step) => JSON.stringify(step)));
    if (again) throw new UserError(`${paths.join('/')} has the value ${again.slice(1, -1)} twice.`);
  }
  const runs = axes.reduce((product, axis) => product * axis.values.length, seeds);
  if (runs > MOST_RUNS) {
    throw new UserError(`That is ${formatCount(runs)} runs, and a sweep has at most ${formatCount(MOST_RUNS)}.`);
  }
}

function combinations(axes: Axis[]): Settings[] {
  return axes.reduce<Settings[]>(
    (cells, { paths, values }) =>
      cells.flatMap((cell) =>
        values.map((step) => ({ ...cell, ...Object.fromEntries(paths.map((path, at) => [path, step[at]])) })),
      ),
    [{}],
  );
}

function checkedCell(runner: Runner, base: Campaign, settings: Settings): { campaign: Campaign; key: string } {
  try {
    const campaign = changed(base, settings);
    return { campaign, key: runner.check(campaign) };
  } catch (error) {
    if (!(error instanceof UserError) || Object.keys(settings).length === 0) throw error;
    throw new UserError(say`With ${formatSettings(settings)}: ${error.told}`, error.problems);
  }
}

/**
 * The shard, from 1, that makes a run. Runs are numbered seed by seed and cut into even stretches, so that each shard
 * gets slow and quick cells alike, and finds the road distances of few seeds.
 */
export function shardOf(cell: number, nthSeed: number, size: { cells: number; seeds: number; count: number }): number {
  return Math.floor(((nthSeed * size.cells + cell) * size.count) / (size.cells * size.seeds)) + 1;
}

export function summarise(settings: Settings, samples: Sample[]): SweepCell {
  return { settings, runs: samples.length, metrics: estimateMetrics(samples), samples };
}

/** A shard leaves out the cells in which it has no run. */
export async function runSweep(
  runner: Runner,
  { campaign: base, axes, seeds, shard }: SweepDesign,
  stage = 'Sweeping',
): Promise<{ cells: SweepCell[]; warnings: string[] } & WithMessages> {
  checkAxes(axes, seeds);
  const grid = combinations(axes);
  const checked = grid.map((settings) => checkedCell(runner, base, settings));
  const size = { cells: grid.length, seeds, count: shard?.count ?? 1 };
  const batches = checked.map(({ campaign }, cell) => ({
    campaign,
    seeds: seedsOf({ first: campaign.seed, count: seeds }).filter(
      (_, nth) => shardOf(cell, nth, size) === (shard?.index ?? 1),
    ),
  }));
  const samples = await runner.measure(batches, stage);
  const sweep = digest([JSON.stringify([grid, seeds, checked.map(({ key, campaign }) => [key, campaign.seed])])]);
  const cells = grid.flatMap((settings, cell) => {
    if (samples[cell].length === 0) return [];
    const mark = shard && { shard: { ...shard, sweep, cell, cells: grid.length, seeds } };
    return { ...summarise(settings, samples[cell]), ...mark };
  });
  return {
    cells,
    ...reported(
      'warnings',
      batches.flatMap(({ campaign }) => runner.warningsOf(campaign)),
    ),
  };
}
