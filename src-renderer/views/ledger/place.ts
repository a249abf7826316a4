/** The user's place in the ledger, kept while they follow a line to its auction and come back. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { LedgerFilter } from '../../../src-shared/calls/runs.ts';
import type { Sort } from '../../lib/columns.ts';
import { useRuns } from '../../stores/runs.ts';

export const useLedgerPlace = defineStore('ledger-place', () => {
  const runs = useRuns();
  const tab = ref<'lines' | 'drivers' | 'tasks' | 'cycles' | 'leftover'>('lines');
  const filter = shallowRef<LedgerFilter>({});
  const sort = shallowRef<Sort | null>(null);
  const selected = ref<number | null>(null);
  const narrowed = computed(() => Object.values(filter.value).some((value) => value !== undefined));

  watch(
    () => runs.currentId,
    () => ([filter.value, selected.value] = [{}, null]),
    { flush: 'sync' },
  );
  return { tab, filter, sort, selected, narrowed };
});
