/** The entry of a thread that makes a sweep's runs. Road distances are kept from run to run, and shared with the other threads. */
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { CancelledError, toFailure, UserError, type Reply } from '../../../src-shared/errors.ts';
import { reported } from '../../../src-shared/messages.ts';
import { fastestRoutes } from '../../city/learned/learned-travel.ts';
import type { SharedDistances } from '../../city/routing/distances.ts';
import { fatesOf, type TaskFate } from '../../planning/runner.ts';
import { measureRun } from '../../simulation/run.ts';
import { loadRunData } from '../../store/cities/run-data.ts';
import { wordWorkspaceError } from '../../store/file/file-errors.ts';
import { requireSameFile } from '../../store/file/in-place.ts';
import { dataKey, type SweepResult } from '../../store/sweeps.ts';
import { reopenWorkspace, type Workspace } from '../../store/workspace.ts';

export interface RunOrder {
  workspacePath: string;
  /** Of the file that the sweep began in. */
  identity: string | null;
  campaign: Campaign;
  /** The data that the sweep began with. */
  data: string;
  distances: SharedDistances;
  /** For the fastest routes, under learned travel. */
  routes?: SharedDistances;
  withTasks: boolean;
  /** Shared memory that is set to 1 once the run is no longer wanted. */
  stopped: Int32Array;
}

export interface RunReport extends SweepResult {
  fates: TaskFate[];
}

let db: Workspace | undefined;

export default function makeRun({ workspacePath, campaign, withTasks, stopped, ...order }: RunOrder): Reply<RunReport> {
  const stopIfAsked = (): void => {
    if (Atomics.load(stopped, 0) === 1) throw new CancelledError();
  };
  try {
    stopIfAsked();
    if (!db) requireSameFile(workspacePath, order.identity);
    const data = loadRunData((db ??= reopenWorkspace(workspacePath, order.identity)), campaign, true);
    if (dataKey(data) !== order.data) throw new UserError('The city’s data changed during the runs. Start them again.');
    data.city.distances.share(order.distances);
    if (data.fit && order.routes) fastestRoutes(data.city, data.fit).share(order.routes);
    const tally = measureRun(campaign, data, stopIfAsked);
    const fates = withTasks ? fatesOf(tally) : [];
    return { ok: true, value: { metrics: tally.metrics(), ...reported('warnings', tally.notes()), fates } };
  } catch (error) {
    return { ok: false, failure: toFailure(wordWorkspaceError(error, workspacePath)) };
  }
}
