/** The user's place in the ledger, kept while they follow a line to its auction and come back. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { LedgerFilter } from '../../../src-shared/calls/runs.ts';
import type { ExportKind } from '../../../src-shared/exports.ts';
import type { Sort } from '../../lib/columns.ts';
import { useRuns } from '../../stores/runs.ts';

export const TAB_EXPORTS = {
  lines: 'ledger',
  drivers: 'driver-totals',
  tasks: 'task-totals',
  cycles: 'cycle-totals',
  leftover: 'leftover-tasks',
} satisfies Record<string, ExportKind>;

export const useLedgerPlace = defineStore('ledger-place', () => {
  const runs = useRuns();
  const tab = ref<keyof typeof TAB_EXPORTS>('lines');
  const filter = shallowRef<LedgerFilter>({});
  const sort = shallowRef<Sort | null>(null);
  const selected = ref<number | null>(null);
  /** A filter acts only while it is in sight, and the leftover tasks show none. */
  const applied = computed<LedgerFilter>(() =>
    tab.value === 'leftover' ? {} : { ...filter.value, search: filter.value.search?.trim() || undefined },
  );
  const narrowed = computed(() => Object.values(applied.value).some((value) => value !== undefined));

  watch(
    () => runs.currentId,
    () => ([filter.value, selected.value] = [{}, null]),
    { flush: 'sync' },
  );
  return { tab, filter, applied, sort, selected, narrowed };
});
