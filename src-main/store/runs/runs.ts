/** Reads stored runs. Amounts leave here in units, but for an auction's trace. */
import { UserError } from '../../../src-shared/errors.ts';
import { toUnits } from '../../../src-shared/money.ts';
import {
  NO_AUCTION_REASONS,
  withDefaults,
  type CycleInfo,
  type DriverEarnings,
  type Run,
  type RunListing,
  type RunTask,
  type StoredRun,
  type Summary,
} from '../../../src-shared/results/run.ts';
import type { City } from '../../city/city.ts';
import type { HeldAuction } from '../../simulation/events.ts';
import { inFull, type ShortHistory } from '../../simulation/record/histories.ts';
import { expanded, type TaskFacts } from '../../simulation/record/traces.ts';
import { loadCity } from '../cities/city-cache.ts';
import { unpackColumns } from '../columns.ts';
import type { Workspace } from '../workspace.ts';

const LISTING = `id, created_at createdAt, campaign_id campaignId, parent_id parentId, parent_cycle parentCycle, summary,
  coalesce(settings ->> 'procurement', 'auction') procurement`;

interface ListingRow {
  id: number;
  createdAt: string;
  campaignId: number | null;
  parentId: number | null;
  parentCycle: number;
  summary: string;
  procurement: RunListing['procurement'];
}

function listingOf({ id, createdAt, campaignId, parentId, parentCycle, procurement, ...row }: ListingRow): RunListing {
  const parent = parentId === null ? null : { runId: parentId, cycle: parentCycle };
  const summary = { runId: id, ...(JSON.parse(row.summary) as Omit<Summary, 'runId'>) };
  return { summary, createdAt, campaignId, procurement, parent };
}

/** The named columns of a run, which must exist. */
function runRow<Row>(db: Workspace, runId: number, columns: string): Row {
  const row = db.prepare(`SELECT ${columns} FROM runs WHERE id = ?`).get(runId);
  if (row) return row as Row;
  const last = db.prepare('SELECT max(id) FROM runs').pluck().get() as number | null;
  const made = (db.prepare("SELECT seq FROM sqlite_sequence WHERE name = 'runs'").pluck().get() ?? 0) as number;
  const others = last ? `Its latest is ${last}.` : `It has no runs${made > 0 ? '' : ' yet'}.`;
  throw new UserError(`This workspace has no run ${runId}${runId <= made ? ', which was removed' : ''}. ${others}`);
}

export function requireRun(db: Workspace, runId: number): void {
  runRow(db, runId, 'id');
}

/** Newest first. */
export function listRuns(db: Workspace, campaignId: number | null = null): RunListing[] {
  const select = db.prepare(`SELECT ${LISTING} FROM runs WHERE @id IS NULL OR campaign_id = @id ORDER BY id DESC`);
  return (select.all({ id: campaignId }) as ListingRow[]).map(listingOf);
}

/** Just as it was stored. */
export function getStoredRun(db: Workspace, runId: number): StoredRun {
  type Row = ListingRow &
    Record<'version' | 'sources' | 'depots' | 'settings' | 'roads' | 'zones' | 'trips' | 'fit', string>;
  const hashes = "roads_hash roads, coalesce(zones_hash, '') zones, trips_hash trips, coalesce(fit_hash, '') fit";
  const row = runRow<Row>(db, runId, `${LISTING}, version, sources, depots, settings, ${hashes}`);
  return {
    ...listingOf(row),
    campaign: JSON.parse(row.settings) as StoredRun['campaign'],
    version: row.version,
    sources: JSON.parse(row.sources) as Run['sources'],
    fingerprints: { roads: row.roads, zones: row.zones, trips: row.trips, ...(row.fit && { fit: row.fit }) },
    depots: JSON.parse(row.depots) as Run['depots'],
  };
}

/** With settings that today's code can work with. */
export function getRun(db: Workspace, runId: number): Run {
  return withDefaults(getStoredRun(db, runId));
}

/** The roads and zones as they were for the run. */
export function getRunCity(db: Workspace, runId: number): City {
  return loadCity(db, runRow(db, runId, 'roads_hash roadsHash, zones_hash zonesHash'));
}

export function getCycles(db: Workspace, runId: number): CycleInfo[] {
  requireRun(db, runId);
  const select = db.prepare(`SELECT cycle, start_seconds startSeconds, no_auction noAuction, idle_drivers idleDrivers,
    open_tasks openTasks, released_tasks releasedTasks, bidders, awards, budget_change / 100.0 budgetChange,
    cycle_budget / 100.0 cycleBudget, spent / 100.0 spent, saving / 100.0 saving, budget_left / 100.0 budgetLeft,
    requests, matched, mean_wait_seconds meanWaitSeconds FROM cycles WHERE run_id = ? ORDER BY cycle`);
  return select.all(runId) as CycleInfo[];
}

export function getTasks(db: Workspace, runId: number): RunTask[] {
  type Row = Omit<RunTask, 'award' | 'history'> & {
    history: string;
    cycle: number;
    driver: string | null;
    paid: number;
  };
  requireRun(db, runId);
  const select = db.prepare(`SELECT task_id id, name, lon, lat, dedicated_cost / 100.0 dedicatedCost, outcome, history,
    cycle, driver_id driver, payment paid
    FROM run_tasks LEFT JOIN payments USING (run_id, task_id) WHERE run_id = ? ORDER BY position`);
  const starts = db.prepare(`SELECT start_seconds FROM auctions JOIN cycles USING (run_id, cycle)
    WHERE run_id = ? ORDER BY cycle`);
  const auctionStarts = starts.pluck().all(runId) as number[];
  return (select.all(runId) as Row[]).map(({ history, cycle, driver, paid, ...task }) => ({
    ...task,
    award: driver === null ? null : { cycle, driver, payment: toUnits(paid) },
    history: inFull(JSON.parse(history) as ShortHistory, auctionStarts),
  }));
}

export type TaskPlace = Pick<RunTask, 'name' | 'lon' | 'lat'>;

/** For tasks named by their position in the run. */
export function getTaskPlaces(db: Workspace, runId: number, positions: number[]): TaskPlace[] {
  const select = db.prepare('SELECT name, lon, lat FROM run_tasks WHERE run_id = ? AND position = ?');
  return positions.map((position) => select.get(runId, position) as TaskPlace);
}

export function getDrivers(db: Workspace, runId: number): DriverEarnings[] {
  requireRun(db, runId);
  const select = db.prepare(`SELECT driver_id driver, substr(driver_id, 1, 1) type, trips,
    trip_earnings / 100.0 tripEarnings, tasks, sensing_payments / 100.0 sensingPayments
    FROM run_drivers WHERE run_id = ? ORDER BY vehicle`);
  return select.all(runId) as DriverEarnings[];
}

/** The cycles that held an auction. */
export function auctionCycles(db: Workspace, runId: number): number[] {
  requireRun(db, runId);
  return db.prepare('SELECT cycle FROM auctions WHERE run_id = ? ORDER BY cycle').pluck().all(runId) as number[];
}

function getTaskFacts(db: Workspace, runId: number, positions: number[]): TaskFacts[] {
  const select = db.prepare(`SELECT task_id id, dedicated_cost dedicatedCost
    FROM json_each(?) wanted CROSS JOIN run_tasks ON run_id = ? AND position = wanted.value`);
  return select.all(JSON.stringify(positions), runId) as TaskFacts[];
}

export function getAuction(db: Workspace, runId: number, cycle: number): HeldAuction {
  const trace = db.prepare('SELECT trace FROM auctions WHERE run_id = ? AND cycle = ?').pluck().get(runId, cycle);
  if (trace) {
    const { value: held, columns } = unpackColumns<HeldAuction>(trace as Buffer);
    return expanded({ held, columns }, (positions) => getTaskFacts(db, runId, positions));
  }
  const cycles = getCycles(db, runId);
  const reason = cycles[cycle - 1]?.noAuction;
  if (reason) throw new UserError(`Cycle ${cycle} of run ${runId} held no auction. ${NO_AUCTION_REASONS[reason]}.`);
  throw new UserError(`Run ${runId} has no cycle ${cycle}; its last is ${cycles.length}.`);
}
