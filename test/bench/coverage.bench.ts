/** What measuring coverage costs, and what tasks made from gaps cover against as many random ones. */
import { estimateMean } from '../../src-main/planning/statistics.ts';
import { recordRun } from '../../src-main/simulation/run.ts';
import { loadRunData } from '../../src-main/store/cities/run-data.ts';
import { openWorkspace } from '../../src-main/store/workspace.ts';
import { parseCampaign } from '../../src-shared/campaign/campaign-rules.ts';
import { formatEstimate } from '../../src-shared/studies/estimates.ts';
import { campaignFile, readCampaign } from '../support/campaigns.ts';
import { hasData, NO_DATA } from '../support/shared-data.ts';
import { measureCommand } from './built-cli.ts';
import { duration, median, plain } from './measure.ts';
import { scratchPath, workspaceWith } from './set-up.ts';

const [RUSH_HOUR, STREET] = ['rush-hour', 'street'].map(campaignFile);
const ASKED = ['--set', 'coverage.passes=1'];
const [FIRST_SEED, SEEDS, TURNS] = [101, 40, 7];

/** With and without take turns, so that a busy spell slows both. */
function slowdown(work, msOf) {
  const turns = Array.from({ length: TURNS }, () => [msOf(false), msOf(true)]);
  const [without, asked] = [0, 1].map((side) => median(turns.map((turn) => turn[side])));
  const measured = `${duration(asked)} against ${duration(without)}: ${(asked / without).toFixed(2)} times`;
  return { work, measured, target: '1.5 times', met: asked <= 1.5 * without };
}

function cost(workspace) {
  const db = openWorkspace(workspace);
  const written = readCampaign('rush-hour');
  const command = (asked) => measureCommand(workspace, 'run', RUSH_HOUR, ...(asked ? ASKED : []));
  const warm = (asked) => {
    const campaign = parseCampaign({ ...written, coverage: asked ? { passes: 1 } : {} });
    const began = process.threadCpuUsage();
    recordRun(campaign, loadRunData(db, campaign));
    return process.threadCpuUsage(began).user / 1000;
  };
  const rows = [
    slowdown('rush-hour with coverage, whole command, processor time', (asked) => command(asked).cpuMs),
    slowdown('rush-hour with coverage, simulationMs', (asked) => command(asked).result.simulationMs),
    slowdown('rush-hour with coverage, warm, processor time', warm),
  ];
  db.close();
  return rows;
}

function gain(workspace, file) {
  const { ms } = measureCommand(workspace, 'gaps', STREET, '--out', file, '--max', 80);
  const samples = (tasks) =>
    measureCommand(
      workspace,
      'sweep',
      STREET,
      ...ASKED,
      '--set',
      tasks,
      '--vary',
      'budget=4000',
      '--set',
      `seed=${FIRST_SEED}`,
      '--seeds',
      SEEDS,
    ).result[0].samples;
  const [none, random, gaps] = ['tasks.random=0', 'tasks.random=80', `tasks.file=${file}`].map(samples);
  const shown = (kind, values) => formatEstimate(kind, estimateMean(values), SEEDS);
  const row = (work, runs) => {
    const of = (kind, name) =>
      shown(
        kind,
        runs.map((run) => run[name]),
      );
    const bought = `${of('count', 'tasksAwarded')} sold for ${of('money', 'spent')}`;
    const measured = `${of('rate', 'coverageShare')}; ${bought}; ${of('rate', 'matchRate')} of riders served`;
    return { work, measured, target: '', met: null };
  };
  const more = gaps.map((run, at) => run.coverageShare - random[at].coverageShare);
  return [
    { work: 'gaps on street, whole command', measured: duration(ms), target: '', met: null },
    row(`street, ${SEEDS} seeds from ${FIRST_SEED}: no tasks`, none),
    row('80 random tasks', random),
    row('80 gap tasks', gaps),
    {
      work: 'Gap less random, paired, in points',
      measured: shown('rate', more).replace('%', ''),
      target: 'above 0',
      met: estimateMean(more).low > 0,
    },
  ];
}

export default async function () {
  if (!hasData) return [plain('Coverage', NO_DATA)];
  const workspace = await workspaceWith('manhattan');
  return [...cost(workspace), ...gain(workspace, scratchPath('gaps.csv'))];
}
