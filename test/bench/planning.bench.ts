/** Sweeps and the planner on Manhattan, from the command line, with no run resumed. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Service } from '../../src-main/service/service.ts';
import { importManhattan } from '../support/real-cities.ts';
import { hasData, NO_DATA, sharedFile } from '../support/shared-data.ts';
import { measureCommand } from './built-cli.ts';
import { duration, median, within } from './measure.ts';

const TURNS = 3;
const LEAST_GAIN = 1.7;

/** The median times with one worker and with two, taken in turn so that a slow spell falls on both. */
function withOneAndTwo(workspace, ...args) {
  const turns = Array.from({ length: TURNS }, () =>
    [1, 2].map((workers) => measureCommand(workspace, ...args, '--fresh', '--workers', workers)),
  );
  if (!turns.flat().every(({ result }) => isDeepStrictEqual(result, turns[0][0].result)))
    throw new Error('The figures depend on the number of workers.');
  return [0, 1].map((at) => median(turns.map((turn) => turn[at].ms)));
}

const gain = (work, [one, two]) => ({
  work: `${work}, two workers against one`,
  measured: `${duration(two)} against ${duration(one)}: ${(one / two).toFixed(2)} times`,
  target: `${LEAST_GAIN} times`,
  met: one >= LEAST_GAIN * two,
});

export default async function () {
  if (!hasData) return [{ work: 'Planning', measured: NO_DATA, target: '', met: null }];
  const folder = mkdtempSync(join(tmpdir(), 'curbsense-bench-'));
  const workspace = join(folder, 'workspace.curbsense');
  const [paper, rushHour] = ['paper-low', 'rush-hour'].map((name) => sharedFile(`campaigns/${name}.json`));
  const sweep = (campaign, budgets, seeds) =>
    withOneAndTwo(workspace, 'sweep', campaign, '--vary', `budget=${budgets}`, '--seeds', seeds);
  try {
    const service = new Service(workspace);
    await importManhattan(service).finally(() => service.close());
    const tables = withOneAndTwo(workspace, 'reproduce', paper, '--only', 'bids');
    const plan = measureCommand(workspace, 'plan', paper, '--completion', 0.85, '--confidence', 0.9, '--fresh');
    return [
      within('Tables 3 and 4, 200 runs, two workers', tables[1], 10_000),
      gain('Tables 3 and 4', tables),
      gain('5,000 runs of paper-low', sweep(paper, '200:2000:200', 500)),
      gain('200 runs of rush-hour', sweep(rushHour, '5000:25000:5000', 40)),
      { work: 'The smallest budget for paper-low', measured: duration(plan.ms), target: '', met: null },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
