/** Links between views. The address holds the run, cycle, driver and task in focus, so Back and reload keep them. */
import { computed, type WritableComputedRef } from 'vue';
import { useRoute, useRouter, type LocationQueryRaw, type RouteLocationRaw } from 'vue-router';

export interface Focus {
  run?: number | null;
  cycle?: number | null;
  driver?: string | null;
  task?: string | null;
}

function withoutBlanks(query: LocationQueryRaw): LocationQueryRaw {
  return Object.fromEntries(Object.entries(query).filter(([, value]) => (value ?? '') !== ''));
}

/** For `RouterLink` or `router.push`. Naming a run selects it. */
export function linkTo(view: string, focus: Focus = {}): RouteLocationRaw {
  return { path: `/${view}`, query: withoutBlanks({ ...focus }) };
}

/** To one part of Results. */
export function resultsLink(runId: number, show: string, more: LocationQueryRaw = {}): RouteLocationRaw {
  return { path: '/results', query: { run: runId, show, ...more } };
}

export function comparisonLink(runId: number, others: number[]): RouteLocationRaw {
  return resultsLink(runId, 'runs', { with: others.join() });
}

export function wholeNumberIn(value: unknown): number | null {
  return typeof value === 'string' && /^[1-9]\d{0,8}$/.test(value) ? Number(value) : null;
}

/** What the address points at. Assigning changes it without adding to the history; `set` changes several at once. */
export function useFocus(): {
  cycle: WritableComputedRef<number | null>;
  driver: WritableComputedRef<string | null>;
  task: WritableComputedRef<string | null>;
  set: (focus: Focus) => void;
} {
  const route = useRoute();
  const router = useRouter();
  // Navigation settles later, so changes made in one go are gathered here.
  let pending: Focus = {};
  function set(focus: Focus): void {
    const changes = (pending = { ...pending, ...focus });
    void router.replace({ query: withoutBlanks({ ...route.query, ...changes }) }).finally(() => {
      if (pending === changes) pending = {};
    });
  }
  const text = (key: 'driver' | 'task'): WritableComputedRef<string | null> =>
    computed({
      get: () => (typeof route.query[key] === 'string' ? route.query[key] : null),
      set: (value) => set({ [key]: value }),
    });
  const cycle = computed({ get: () => wholeNumberIn(route.query.cycle), set: (value) => set({ cycle: value }) });
  return { cycle, driver: text('driver'), task: text('task'), set };
}
