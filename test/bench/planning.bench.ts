/** Sweeps and the planner on Manhattan, from the command line, with no run resumed. */
import { isDeepStrictEqual } from 'node:util';
import { campaignFile } from '../support/campaigns.ts';
import { hasData, NO_DATA } from '../support/shared-data.ts';
import { measureCommand } from './built-cli.ts';
import { duration, median, plain, within } from './measure.ts';
import { workspaceWith } from './set-up.ts';

const LEAST_GAIN = 1.7;

/** The median times with one worker and with two, taken in turn so that a slow spell falls on both. */
function withOneAndTwo(count, workspace, ...args) {
  const turns = Array.from({ length: count }, () =>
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
  if (!hasData) return [plain('Planning', NO_DATA)];
  const workspace = await workspaceWith('manhattan');
  const [paper, rushHour] = ['paper-low', 'rush-hour'].map(campaignFile);
  const sweep = (campaign, budgets, seeds) =>
    withOneAndTwo(1, workspace, 'sweep', campaign, '--vary', `budget=${budgets}`, '--seeds', seeds);
  const tables = withOneAndTwo(3, workspace, 'reproduce', paper, '--only', 'bids');
  const plan = measureCommand(workspace, 'plan', paper, '--completion', 0.85, '--confidence', 0.9, '--fresh');
  return [
    within('Tables 3 and 4, 200 runs, two workers', tables[1], 10_000),
    gain('Tables 3 and 4', tables),
    gain('5,000 runs of paper-low', sweep(paper, '200:2000:200', 500)),
    gain('200 runs of rush-hour', sweep(rushHour, '5000:25000:5000', 40)),
    { work: 'The smallest budget for paper-low', measured: duration(plan.ms), target: '', met: null },
  ];
}
