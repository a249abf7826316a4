/** The user's place in the ledger, kept while they follow a line to its auction and come back. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { LedgerFilter } from '../../../src-shared/calls/runs.ts';
import type { ExportKind } from '../../../src-shared/results/exports.ts';
import { hasVans } from '../../lib/buying.ts';
import type { Sort } from '../../lib/columns.ts';
import { useRuns } from '../../stores/runs.ts';

export const TAB_EXPORTS = {
  lines: 'ledger',
  drivers: 'driver-totals',
  tasks: 'task-totals',
  cycles: 'cycle-totals',
  leftover: 'leftover-tasks',
  costs: 'report',
} satisfies Record<string, ExportKind>;

export const useLedgerPlace = defineStore('ledger-place', () => {
  const runs = useRuns();
  const tab = ref<keyof typeof TAB_EXPORTS>('lines');
  const filter = shallowRef<LedgerFilter>({});
  const sort = shallowRef<Sort | null>(null);
  /** Whether the dedicated cost and the Saving show. The exports always have them. */
  const byThePaper = ref(false);
  const selected = ref<number | null>(null);
  /** A filter acts only while it is in sight, and the tabs that list no payments show none. */
  const filterable = computed(() => tab.value !== 'leftover' && tab.value !== 'costs');
  const applied = computed<LedgerFilter>(() =>
    filterable.value ? { ...filter.value, search: filter.value.search?.trim() || undefined } : {},
  );
  const narrowed = computed(() => Object.values(applied.value).some((value) => value !== undefined));

  watch(
    () => runs.currentId,
    () => {
      [filter.value, selected.value] = [{}, null];
      const { current } = runs;
      // Where vans did it all, the payments are an empty table, and the money is in the costs.
      if (current && hasVans(current) && current.summary.tasksAwarded === 0) tab.value = 'costs';
      else if (!filterable.value) tab.value = 'lines';
    },
    { flush: 'sync', immediate: true },
  );
  return { tab, filterable, filter, applied, sort, byThePaper, selected, narrowed };
});
