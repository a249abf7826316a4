/** A stored run's legs, with the roads and travel times that turn them back into paths. */
import type { Driving } from '../../simulation/coverage/passes.ts';
import { travelFor } from '../../simulation/scenario/scenario.ts';
import { getRunFit } from '../cities/fits.ts';
import type { Workspace } from '../workspace.ts';
import { getMovements } from './movements.ts';
import { getRun, getRunCity } from './runs.ts';

export function getDriving(db: Workspace, runId: number): Driving {
  const { campaign } = getRun(db, runId);
  const city = getRunCity(db, runId);
  const travel = travelFor(campaign, city, getRunFit(db, runId));
  return { campaign, city, travel, movements: getMovements(db, runId) };
}
