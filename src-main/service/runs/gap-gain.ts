/** What tasks made from gaps gained, and for how much: a run beside the one that was the same without them. */
import { isDeepStrictEqual } from 'node:util';
import { sumUnits } from '../../../src-shared/money.ts';
import { gapNumbers, isGap, USUAL_PASSES, type GainSide, type GapGain } from '../../../src-shared/results/coverage.ts';
import { figureIn } from '../../../src-shared/results/figures.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import { segmentsOf } from '../../city/segments.ts';
import { countPasses } from '../../simulation/coverage/passes.ts';
import { getDriving } from '../../store/runs/driving.ts';
import { getRun, getRunCity, getTasks, listRuns } from '../../store/runs/runs.ts';
import type { Workspace } from '../../store/workspace.ts';

const gapTasksOf = ({ campaign }: Run): number => gapNumbers(campaign.tasks.points).length;

/** All that must be equal. The budget may have grown to pay for the tasks, and the price shows that. */
function groundOf({ campaign, fingerprints }: Run): object {
  const tasks = { ...campaign.tasks, points: campaign.tasks.points?.filter((point) => !isGap(point)) ?? [] };
  return { ...campaign, name: '', budget: 0, coverage: null, tasks, fingerprints };
}

function runBefore(db: Workspace, run: Run): Run | null {
  const ground = groundOf(run);
  for (const { summary } of listRuns(db)) {
    if (summary.runId >= run.summary.runId || summary.seed !== run.summary.seed) continue;
    const other = getRun(db, summary.runId);
    if (gapTasksOf(other) < gapTasksOf(run) && isDeepStrictEqual(groundOf(other), ground)) return other;
  }
  return null;
}

function sideOf(db: Workspace, run: Run, passes: number): GainSide {
  const { runId, spent, campaignCost } = run.summary;
  const withVans = figureIn(run.summary, 'totalCost');
  const done = getTasks(db, runId).filter(({ outcome }) => outcome === 'awarded' || outcome === 'by-van');
  return {
    runId,
    coveredKm: countPasses(getDriving(db, runId), passes).coveredMetres / 1000,
    gapTasks: gapTasksOf(run),
    gapTasksDone: done.filter(isGap).length,
    otherTasksDone: done.filter((task) => !isGap(task)).length,
    cost: withVans ?? spent,
    leftoverCost: withVans === undefined ? sumUnits([campaignCost, -spent]) : 0,
  };
}

export function gapGain(db: Workspace, runId: number, asked?: number): GapGain | null {
  const run = getRun(db, runId);
  const before = gapTasksOf(run) > 0 ? runBefore(db, run) : null;
  if (!before) return null;
  const passes = asked ?? run.campaign.coverage.passes ?? USUAL_PASSES;
  const streetKm = segmentsOf(getRunCity(db, runId).roads).totalMetres / 1000;
  return { passes, streetKm, before: sideOf(db, before, passes), after: sideOf(db, run, passes) };
}
