/** Runs a stored run again, and says whether all that it recorded is the same and what has changed since. */
import type { Reproduction } from '../../../src-shared/calls/workspace.ts';
import type { DataSource } from '../../../src-shared/data/city.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { formatMoney, sumUnits } from '../../../src-shared/money.ts';
import type { LedgerLine, Run, Summary } from '../../../src-shared/results/run.ts';
import { counted, listed } from '../../../src-shared/text.ts';
import { VERSION } from '../../../src-shared/version.ts';
import { loadRunData, type StoredRunData } from '../../store/cities/run-data.ts';
import { readLedger } from '../../store/runs/ledger.ts';
import { getRun } from '../../store/runs/runs.ts';
import { saveRun, type NewRun } from '../../store/runs/save-run.ts';
import { openScratchWorkspace } from '../../store/workspace.ts';
import type { Context } from '../context.ts';
import { detailDifferences, figureDifferences, ledgerDifferences, type RunAt } from './differences.ts';
import { performRun, type Origin } from './running.ts';

interface Compared {
  rerunLines: number;
  /** Differences, in words. */
  ledger: string[];
  others: string[];
}

function filesChanged(kind: DataSource['kind'], then: DataSource[], now: DataSource[]): string {
  const only = (these: DataSource[], those: DataSource[]): string[] =>
    these
      .filter((file) => file.kind === kind && !those.some(({ sha256 }) => sha256 === file.sha256))
      .map(({ fileName, sha256 }) => `${fileName} (${sha256.slice(0, 8)})`);
  const [gone, added] = [only(then, now), only(now, then)];
  if (gone.length > 0 && added.length > 0) return `: they came from ${listed(gone)}, and now from ${listed(added)}`;
  if (gone.length > 0) return `: they no longer include ${listed(gone)}`;
  return added.length > 0 ? `: they now include ${listed(added)}` : '';
}

function dataChanges({ fingerprints, sources }: Run, data: StoredRunData): string[] {
  const now = { roads: data.roadsHash, zones: data.zonesHash ?? '', trips: data.tripsHash };
  const changed = (['roads', 'zones', 'trips'] as const).filter((kind) => now[kind] !== fingerprints[kind]);
  return changed.map((kind) => {
    const files = filesChanged(kind, sources, data.sources);
    // Trips are fingerprinted as placed, so the same files differ on other roads or zones.
    if (kind === 'trips' && !files && changed.length > 1) return 'The same trips now fall on other junctions.';
    return `The ${kind} have changed${files}.`;
  });
}

/** The new run is stored in memory, so that both are read in the same way. */
function compare(stored: RunAt, summary: Summary, lines: LedgerLine[], fresh: Omit<NewRun, keyof Origin>): Compared {
  const db = openScratchWorkspace();
  try {
    const runId = saveRun(db, { ...fresh, campaignId: null, parent: null });
    const rerun = [...readLedger(db, runId)];
    const others = [...figureDifferences(summary, fresh.summary), ...detailDifferences(stored, { db, runId })];
    return { rerunLines: rerun.length, ledger: ledgerDifferences(lines, rerun), others };
  } finally {
    db.close();
  }
}

export function reproduceRun(context: Context, runId: number): Reproduction {
  const { db } = context;
  const run = getRun(db, runId);
  const stored = [...readLedger(db, runId)];
  const changes = run.version === VERSION ? [] : [`The run was made by Curbsense ${run.version}; this is ${VERSION}.`];
  const known = { runId, identical: false, ledgerIdentical: false, storedLines: stored.length, changes };
  let fresh: Omit<NewRun, keyof Origin>;
  try {
    changes.push(...dataChanges(run, loadRunData(db, run.campaign, false, run.fingerprints.fit)));
    fresh = performRun(context, run.campaign, false, run.fingerprints.fit);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    changes.push(error.message);
    return { ...known, rerunLines: null, differences: [], sentence: `Run ${runId} can no longer be run.` };
  }

  context.progress('Comparing the runs');
  const { rerunLines, ledger, others } = compare({ db, runId }, run.summary, stored, fresh);
  const differences = [...ledger, ...others];
  const [identical, ledgerIdentical] = [differences.length === 0, ledger.length === 0];
  const paid = `${formatMoney(sumUnits(stored.map((line) => line.payment)))} ${run.summary.currency}`;
  const unexplained = ' Its data and version are unchanged, so the stored run or the program has been altered.';
  const change = ledgerIdentical ? 'gives the same ledger, but differs elsewhere' : 'now gives a different ledger';
  const rest = run.campaign.procurement === 'auction' ? ' and auctions' : ', auctions and rounds';
  const sentence = identical
    ? `Run ${runId} gives an identical ledger: ${counted(stored.length, 'payment')}, ${paid} in all. Its figures, cycles, tasks, drivers${rest} are the same too.`
    : `Run ${runId} ${change}.${changes.length === 0 ? unexplained : ''}`;
  return { ...known, identical, ledgerIdentical, rerunLines, differences, sentence };
}
