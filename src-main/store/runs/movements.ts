/** Where a run's vehicles started and what they did, for replay. Only the simulation knows what the numbers mean. */
import type { Movements } from '../../simulation/fleet/leg-log.ts';
import { bufferOf, bytesOf, unzipped } from '../blobs.ts';
import { inserter } from '../insert.ts';
import type { Workspace } from '../workspace.ts';
import { requireRun } from './runs.ts';

/** `jobs` is gzipped, as every layout but the first is. */
export function saveMovements(db: Workspace, runId: number, { version, starts, jobs }: Movements): void {
  const add = inserter(db, 'run_jobs', 'run_id, version, starts, jobs');
  add({ runId, version, starts: bytesOf(starts), jobs });
}

export function getMovements(db: Workspace, runId: number): Movements {
  requireRun(db, runId);
  const select = db.prepare('SELECT version, starts, jobs FROM run_jobs WHERE run_id = ?');
  const { version, starts, jobs } = select.get(runId) as { version: number; starts: Buffer; jobs: Buffer };
  return { version, starts: new Int32Array(bufferOf(starts)), jobs: version === 1 ? jobs : unzipped(jobs) };
}
