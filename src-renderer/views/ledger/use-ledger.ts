/** The ledger on show. Its lines are read once and filtered in the page, so a search answers as it is typed. */
import { computed, type ComputedRef } from 'vue';
import type { LedgerSheet, LedgerTotals, PaymentTotals } from '../../../src-shared/results/exports.ts';
import { describeFilter, lineFilter, lineMaker, totalsOf, unpackLedger } from '../../../src-shared/results/ledger.ts';
import type { LedgerLine } from '../../../src-shared/results/run.ts';
import { bridge } from '../../bridge/index.ts';
import { useResource, type Resource } from '../../lib/resource.ts';
import { useRuns } from '../../stores/runs.ts';
import { useLedgerPlace } from './place.ts';

export interface WholeLedger extends Omit<LedgerSheet, 'ledger' | 'budgetChanges'> {
  lines: LedgerLine[];
  taskIds: string[];
  /** Those who were paid, in the fleet's order. */
  drivers: string[];
}

export interface Ledger {
  whole: Resource<WholeLedger>;
  /** Those that the filters on show let through. */
  lines: ComputedRef<LedgerLine[]>;
  total: ComputedRef<PaymentTotals>;
  /** The filters in words, or empty. */
  selection: ComputedRef<string>;
  /** Read only while a tab of totals is open. */
  breakdown: Resource<LedgerTotals>;
}

const TOTALS = ['drivers', 'tasks', 'cycles'];

let kept: { runId: number; whole: WholeLedger } | undefined;

/** The last one is kept, since a line's auction is one click away and the way back should be as quick. */
async function read(runId: number): Promise<WholeLedger> {
  if (kept?.runId === runId) return kept.whole;
  const { ledger, budgetChanges, ...rest } = await bridge.call('exports.ledgerSheet', { runId });
  const lines = await unpackLedger(ledger, lineMaker(runId, budgetChanges), (line) =>
    bridge.call('exports.ledgerFrom', { runId, line }),
  );
  const drivers = [...new Set(lines.map(({ driverId }) => driverId))].sort(
    (a, b) => Number(a.slice(1)) - Number(b.slice(1)),
  );
  kept = { runId, whole: { ...rest, lines, taskIds: lines.map(({ taskId }) => taskId), drivers } };
  return kept.whole;
}

export function useLedger(): Ledger {
  const runs = useRuns();
  const place = useLedgerPlace();
  const whole = useResource(() => runs.currentId, read);
  const lines = computed(() => {
    const { lines: all = [], currency = '' } = whole.value ?? {};
    return place.narrowed ? all.filter(lineFilter(place.applied, currency)) : all;
  });
  const breakdown = useResource(
    () => (runs.currentId && TOTALS.includes(place.tab) ? { runId: runs.currentId, filter: place.applied } : null),
    (input, options) => bridge.call('exports.totals', input, options),
    { keep: true },
  );
  return {
    ...{ whole, lines, breakdown },
    total: computed(() => totalsOf(lines.value)),
    selection: computed(() => describeFilter(place.applied, whole.value?.cycles ?? 1)),
  };
}
