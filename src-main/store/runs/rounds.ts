/** The rounds of a run's vans, and what each task meant to them. Amounts leave here in units. */
import { toCents, type Units } from '../../../src-shared/money.ts';
import type { DrawnRound, StopLists, UnreachedTask, VanRound } from '../../../src-shared/results/rounds.ts';
import type { TaskByVan, VanRecord } from '../../simulation/record/van-record.ts';
import { packJson, unpackJson } from '../blobs.ts';
import { inserter } from '../insert.ts';
import type { Workspace } from '../workspace.ts';
import { requireRun } from './runs.ts';

const ROUND = 'run_id, position, van, metres, distance_cost, hours_cost, fixed_cost, course';

/** All of a round that has no column of its own. */
type Course = Omit<DrawnRound, 'van' | 'km' | 'cost' | 'distanceCost' | 'hoursCost' | 'fixedCost'>;

export function saveVans(db: Workspace, runId: number, { rounds, tasks }: VanRecord): void {
  if (rounds.length + tasks.length === 0) return;
  const addRound = inserter(db, 'run_rounds', ROUND);
  rounds.forEach((round, position) => {
    const { van, depot, depart, departSeconds, returnSeconds, stops, path } = round;
    const course: Course = { depot, depart, return: round.return, departSeconds, returnSeconds, stops, path };
    const [distanceCost, hoursCost, fixedCost] = [round.distanceCost, round.hoursCost, round.fixedCost].map(toCents);
    const metres = Math.round(1000 * round.km);
    addRound({ runId, position, van, metres, distanceCost, hoursCost, fixedCost, course: packJson(course) });
  });
  const addTask = inserter(db, 'run_van_tasks', 'run_id, position, added_cost, cause, reason');
  for (const task of tasks) addTask({ runId, ...task });
}

/** By van, and each van's in order. */
export function getRounds(db: Workspace, runId: number): DrawnRound[] {
  requireRun(db, runId);
  const select = db.prepare(`SELECT van, metres / 1000.0 km, (distance_cost + hours_cost + fixed_cost) / 100.0 cost,
    distance_cost / 100.0 distanceCost, hours_cost / 100.0 hoursCost, fixed_cost / 100.0 fixedCost, course
    FROM run_rounds WHERE run_id = ? ORDER BY position`);
  const rows = select.all(runId) as (Omit<VanRound, keyof Course> & { course: Buffer })[];
  return rows.map(({ course, ...round }) => ({ ...round, ...unpackJson<Course>(course) }));
}

export interface StoredTaskByVan extends Pick<TaskByVan, 'cause' | 'reason'> {
  task: string;
  addedCost: Units | null;
}

/** Only the tasks that were priced or missed, in the run's order. */
export function getTasksByVan(db: Workspace, runId: number): StoredTaskByVan[] {
  const select = db.prepare(`SELECT task_id task, added_cost / 100.0 addedCost, cause, reason
    FROM run_van_tasks JOIN run_tasks USING (run_id, position) WHERE run_id = ? ORDER BY position`);
  return select.all(runId) as StoredTaskByVan[];
}

export function getStopLists(db: Workspace, runId: number): StopLists {
  const select = db.prepare(`SELECT task_id task, name, lon, lat, cause, reason
    FROM run_van_tasks JOIN run_tasks USING (run_id, position) WHERE run_id = ? AND cause NOT NULL ORDER BY position`);
  return { rounds: getRounds(db, runId), unreached: select.all(runId) as UnreachedTask[] };
}
