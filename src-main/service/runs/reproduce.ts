/** Runs a stored run again, and says whether its ledger is the same and what has changed since. */
import type { Reproduction } from '../../../src-shared/calls/workspace.ts';
import type { DataSource } from '../../../src-shared/city.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { lineMaker } from '../../../src-shared/ledger.ts';
import { formatMoney, sumUnits } from '../../../src-shared/money.ts';
import type { LedgerLine, Run } from '../../../src-shared/run.ts';
import { counted, formatCount, listed } from '../../../src-shared/text.ts';
import { VERSION } from '../../../src-shared/version.ts';
import { getBudgetChanges, readLedger } from '../../store/ledger.ts';
import { loadRunData, type StoredRunData } from '../../store/run-data.ts';
import { getRun } from '../../store/runs.ts';
import type { Context } from '../context.ts';
import { performRun } from './running.ts';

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

function lineDifference(stored: LedgerLine | undefined, rerun: LedgerLine | undefined): string | null {
  if (!stored || !rerun) {
    const { line, cycle, driverId, taskId, payment } = (stored ?? rerun) as LedgerLine;
    const paid = `${formatMoney(payment)} to ${driverId} for ${taskId} in cycle ${cycle}`;
    return `Line ${line}, ${paid}, is only in the ${stored ? 'stored' : 'new'} ledger.`;
  }
  const fields = (Object.keys(stored) as (keyof LedgerLine)[]).filter((field) => stored[field] !== rerun[field]);
  const words = fields.map((field) => `${field} was ${stored[field]}, now ${rerun[field]}`);
  return fields.length === 0 ? null : `Line ${stored.line}, in cycle ${stored.cycle}: ${words.join('; ')}.`;
}

function ledgerDifferences(stored: LedgerLine[], rerun: LedgerLine[]): string[] {
  const lines = Math.max(stored.length, rerun.length);
  const found = Array.from({ length: lines }, (_, at) => lineDifference(stored[at], rerun[at]) ?? []).flat();
  if (found.length === 0) return [];
  const [was, is] = [stored, rerun].map(
    (ledger) => `${formatMoney(sumUnits(ledger.map((line) => line.payment)))} in ${counted(ledger.length, 'payment')}`,
  );
  return [
    found[0],
    `In all, ${formatCount(found.length)} of ${counted(lines, 'line')} ${found.length === 1 ? 'differs' : 'differ'}.`,
    `The stored run paid ${was}; the new one pays ${is}.`,
  ];
}

export function reproduceRun(context: Context, runId: number): Reproduction {
  const { db } = context;
  const run = getRun(db, runId);
  const stored = [...readLedger(db, runId)];
  const changes = run.version === VERSION ? [] : [`The run was made by Curbsense ${run.version}; this is ${VERSION}.`];
  const known = { runId, identical: false, storedLines: stored.length, changes };
  let rerun: LedgerLine[];
  try {
    changes.push(...dataChanges(run, loadRunData(db, run.campaign)));
    rerun = performRun(context, run.campaign).record.ledger.map(lineMaker(runId, getBudgetChanges(db, runId)));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    changes.push(error.message);
    return { ...known, rerunLines: null, differences: [], sentence: `Run ${runId} can no longer be run.` };
  }

  const differences = ledgerDifferences(stored, rerun);
  const identical = differences.length === 0;
  const paid = `${formatMoney(sumUnits(stored.map((line) => line.payment)))} ${run.summary.currency}`;
  const unexplained = ' Its data and version are unchanged, so the stored run or the program has been altered.';
  const sentence = identical
    ? `Run ${runId} gives an identical ledger: ${counted(stored.length, 'payment')}, ${paid} in all.`
    : `Run ${runId} now gives a different ledger.${changes.length === 0 ? unexplained : ''}`;
  return { ...known, identical, rerunLines: rerun.length, differences, sentence };
}
