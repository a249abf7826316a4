/** What every export of a run draws on. */
import type { LedgerFilter } from '../../src-shared/calls/runs.ts';
import { cycleCount } from '../../src-shared/campaign/campaign-rules.ts';
import { UserError } from '../../src-shared/errors.ts';
import type { LedgerTotals } from '../../src-shared/results/exports.ts';
import { describeFilter } from '../../src-shared/results/ledger.ts';
import { withDefaults, type LedgerLine, type Run, type StoredRun } from '../../src-shared/results/run.ts';
import { didYouMean } from '../../src-shared/text.ts';
import { readLedger } from '../store/runs/ledger.ts';
import { getDrivers, getStoredRun, getTasks } from '../store/runs/runs.ts';
import type { Workspace } from '../store/workspace.ts';
import { ledgerTotals } from './tables/totals.ts';

export class RunExport {
  readonly db: Workspace;
  readonly runId: number;
  readonly stored: StoredRun;
  readonly run: Run;
  readonly filter: LedgerFilter;
  private added: LedgerTotals | undefined;

  constructor(db: Workspace, runId: number, filter: LedgerFilter) {
    this.db = db;
    this.runId = runId;
    this.stored = getStoredRun(db, runId);
    this.run = withDefaults(this.stored);
    this.filter = filter;
    this.checkFilter();
  }

  /** Added up on first use, since the CSV ledger needs none. */
  get totals(): LedgerTotals {
    return (this.added ??= ledgerTotals(this.db, this.run, this.filter));
  }

  lines(): Iterable<LedgerLine> {
    return readLedger(this.db, this.runId, this.filter);
  }

  /** `driver B3, cycles 2 to 5`, or empty for the whole run. */
  get selection(): string {
    return describeFilter(this.filter, cycleCount(this.run.campaign));
  }

  /** A mistyped filter would otherwise give an empty ledger that looks like "nothing owed". */
  private checkFilter(): void {
    const { db, runId } = this;
    const { driver, task, fromCycle = 1, toCycle = Infinity } = this.filter;
    const requireKnown = (what: string, id: string, known: string[]): void => {
      if (!known.includes(id)) throw new UserError(`Run ${runId} has no ${what} "${id}".${didYouMean(id, known)}`);
    };
    if (driver !== undefined)
      requireKnown(
        'driver',
        driver,
        getDrivers(db, runId).map((each) => each.driver),
      );
    if (task !== undefined)
      requireKnown(
        'task',
        task,
        getTasks(db, runId).map((each) => each.id),
      );
    const last = cycleCount(this.run.campaign);
    if (fromCycle > last) throw new UserError(`Run ${runId} has no cycle ${fromCycle}; its last is ${last}.`);
    if (fromCycle > toCycle) throw new UserError(`The first cycle, ${fromCycle}, is after the last, ${toCycle}.`);
  }
}
