/** Stores a finished run in one transaction. Triggers keep it from ever being changed. */
import { driverId, type RunListing, type Summary } from '../../src-shared/run.ts';
import { VERSION } from '../../src-shared/version.ts';
import type { Recorder } from '../simulation/recorder.ts';
import { bytesOf, packJson } from './blobs.ts';
import { hasGeometry, putRoads, putZones } from './geometry.ts';
import { keepPlacement } from './placements.ts';
import type { StoredRunData } from './run-data.ts';
import { write, type Workspace } from './workspace.ts';

export interface NewRun extends Pick<RunListing, 'campaignId' | 'parent'> {
  record: Recorder;
  data: StoredRunData;
  summary: Omit<Summary, 'runId'>;
}

function saveResults(db: Workspace, runId: number, record: Recorder, traces: Buffer[]): void {
  const { scenario, earnings } = record;
  const addCycle = db.prepare(`INSERT INTO cycles VALUES (?, @cycle, @startSeconds, @noAuction, @idleDrivers,
    @openTasks, @releasedTasks, @bidders, @awards, @budgetChange, @cycleBudget, @spent, @saving, @budgetLeft,
    @requests, @matched, @meanWaitSeconds)`);
  for (const cycle of record.cycles) addCycle.run(runId, cycle);

  const addAuction = db.prepare('INSERT INTO auctions VALUES (?, ?, ?)');
  record.auctions.forEach(({ cycle }, at) => addAuction.run(runId, cycle, traces[at]));

  const addTask = db.prepare('INSERT INTO run_tasks VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)');
  scenario.tasks.forEach(({ id, site }, at) => {
    const history = JSON.stringify(record.histories[at]);
    addTask.run(
      runId,
      at,
      id,
      site.name || site.id,
      site.lon,
      site.lat,
      site.dedicatedCost,
      record.outcomes[at],
      history,
    );
  });

  const addDriver = db.prepare('INSERT INTO run_drivers VALUES (?, ?, ?, ?, ?, ?, ?)');
  earnings.trips.forEach((trips, at) => {
    const id = driverId(at, scenario.campaign.fleet.typeA);
    addDriver.run(runId, at, id, trips, earnings.tripEarnings[at], earnings.tasks[at], earnings.sensingPayments[at]);
  });

  const addPayment = db.prepare(`INSERT INTO payments VALUES (?, @line, @cycle, @time, @driverId, @taskId, @metres,
    @bidPerKm, @valuation, @cap, @payment, @budgetLeft)`);
  for (const payment of record.ledger) addPayment.run(runId, payment);

  db.prepare('INSERT INTO run_jobs VALUES (?, ?, ?)').run(
    runId,
    bytesOf(scenario.starts),
    bytesOf(record.jobs.numbers),
  );
}

/** Gives the run's id. */
export function saveRun(db: Workspace, { record, data, summary, campaignId, parent }: NewRun): number {
  const { campaign, depots } = record.scenario;
  const traces = record.auctions.map(packJson);
  return write(db, () => {
    // Another process may have removed the city while this one simulated it.
    if (!hasGeometry(db, data.roadsHash)) putRoads(db, data.city.roads);
    if (data.zonesHash !== null && !hasGeometry(db, data.zonesHash)) putZones(db, data.city.readZones());
    keepPlacement(db, data.placement);
    const { lastInsertRowid } = db
      .prepare('INSERT INTO runs VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)')
      .run(
        new Date().toISOString(),
        campaignId,
        parent?.runId ?? null,
        parent?.cycle ?? null,
        VERSION,
        data.roadsHash,
        data.zonesHash,
        data.tripsHash,
        ...[summary, data.sources, depots.map(({ lon, lat }) => ({ lon, lat })), campaign].map((v) =>
          JSON.stringify(v),
        ),
      );
    saveResults(db, Number(lastInsertRowid), record, traces);
    return Number(lastInsertRowid);
  });
}
