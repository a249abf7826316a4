/** Stores a finished run in one transaction. Triggers keep it from ever being changed. */
import { driverId, type RunListing, type Summary } from '../../../src-shared/results/run.ts';
import { VERSION } from '../../../src-shared/version.ts';
import { LEG_LAYOUT } from '../../simulation/fleet/leg-log.ts';
import type { Recorder } from '../../simulation/record/recorder.ts';
import { vanRecord } from '../../simulation/record/van-record.ts';
import { zipPieces } from '../blobs.ts';
import { putFit } from '../cities/fits.ts';
import { hasGeometry, putRoads, putZones } from '../cities/geometry.ts';
import { keepPlacement } from '../cities/placements.ts';
import type { StoredRunData } from '../cities/run-data.ts';
import { packColumns } from '../columns.ts';
import { inserter } from '../insert.ts';
import { write, type Workspace } from '../workspace.ts';
import { saveMovements } from './movements.ts';
import { saveVans } from './rounds.ts';

export interface NewRun extends Pick<RunListing, 'campaignId' | 'parent'> {
  record: Recorder;
  data: StoredRunData;
  summary: Omit<Summary, 'runId'>;
}

const RUN = `created_at, campaign_id, parent_id, parent_cycle, version, roads_hash, zones_hash, trips_hash,
  fit_hash, summary, sources, depots, settings`;
const CYCLE = `run_id, cycle, start_seconds, no_auction, idle_drivers, open_tasks, released_tasks, bidders, awards,
  budget_change, cycle_budget, spent, saving, budget_left, requests, matched, mean_wait_seconds`;
const TASK = 'run_id, position, task_id, name, lon, lat, dedicated_cost, outcome, history';
const DRIVER = 'run_id, vehicle, driver_id, trips, trip_earnings, tasks, sensing_payments';
const PAYMENT = `run_id, line, cycle, time, driver_id, task_id, metres, bid_per_km, valuation, cap, payment,
  budget_left, delay_seconds`;

function saveResults(db: Workspace, runId: number, record: Recorder, traces: Buffer[]): void {
  const { scenario, earnings } = record;
  const addCycle = inserter(db, 'cycles', CYCLE, { runId });
  for (const cycle of record.cycles) addCycle(cycle);

  const addAuction = inserter(db, 'auctions', 'run_id, cycle, trace');
  record.traces.forEach(({ held: { cycle } }, at) => addAuction({ runId, cycle, trace: traces[at] }));

  const addTask = inserter(db, 'run_tasks', TASK);
  scenario.tasks.forEach(({ id: taskId, site: { id, name, lon, lat, dedicatedCost } }, position) => {
    const [outcome, history] = [record.outcomes[position], JSON.stringify(record.shortHistories.of(position))];
    addTask({ runId, position, taskId, name: name || id, lon, lat, dedicatedCost, outcome, history });
  });

  const addDriver = inserter(db, 'run_drivers', DRIVER);
  earnings.trips.forEach((trips, vehicle) =>
    addDriver({
      runId,
      vehicle,
      driverId: driverId(vehicle, scenario.campaign.fleet.typeA),
      trips,
      tripEarnings: earnings.tripEarnings[vehicle],
      tasks: earnings.tasks[vehicle],
      sensingPayments: earnings.sensingPayments[vehicle],
    }),
  );

  const addPayment = inserter(db, 'payments', PAYMENT, { runId });
  for (const payment of record.ledger) addPayment(payment);
}

/** Gives the run's id. The record's legs are used up. */
export function saveRun(db: Workspace, { record, data, summary, campaignId, parent }: NewRun): number {
  const { campaign, depots } = record.scenario;
  const traces = record.traces.map(({ held, columns }) => packColumns(held, columns));
  const vans = vanRecord(record);
  const movements = { version: LEG_LAYOUT, starts: record.scenario.starts, jobs: zipPieces(record.legs.lanes.pieces) };
  // SQLite copies a blob twice, and a month's legs are large.
  record.legs.lanes.release();
  return write(db, () => {
    // Another process may have removed the city while this one simulated it.
    if (!hasGeometry(db, data.roadsHash)) putRoads(db, data.city.roads);
    if (data.zonesHash !== null && !hasGeometry(db, data.zonesHash)) putZones(db, data.city.readZones());
    keepPlacement(db, data.placement);
    const addRun = inserter(db, 'runs', RUN);
    const runId = addRun({
      createdAt: new Date().toISOString(),
      campaignId,
      parentId: parent?.runId ?? null,
      parentCycle: parent?.cycle ?? null,
      version: VERSION,
      roadsHash: data.roadsHash,
      zonesHash: data.zonesHash,
      tripsHash: data.tripsHash,
      // The city may have been calibrated again meanwhile, and this fit dropped.
      fitHash: data.fit ? putFit(db, data.roadsHash, data.fit) : null,
      summary: JSON.stringify(summary),
      sources: JSON.stringify(data.sources),
      depots: JSON.stringify(depots.map(({ lon, lat }) => ({ lon, lat }))),
      settings: JSON.stringify(campaign),
    });
    saveResults(db, runId, record, traces);
    saveMovements(db, runId, movements);
    saveVans(db, runId, vans);
    return runId;
  });
}
