/** An operator's changes, gathered until they are made into a new run. */
import { computed, reactive, ref, shallowReactive } from 'vue';
import type { Action, TaskPoint } from '../../../src-shared/campaign.ts';
import { signedMoney } from '../../../src-shared/fields.ts';
import { formatMoney, sumUnits, type Units } from '../../../src-shared/money.ts';
import type { TaskState } from '../../../src-shared/run.ts';
import type { TaskNow } from './moment.ts';

export const ORDERS = {
  hold: { label: 'Hold', from: ['scheduled', 'waiting', 'released'], becomes: 'held' },
  resume: { label: 'Resume', from: ['held'], becomes: 'waiting' },
  withdraw: { label: 'Withdraw', from: ['scheduled', 'waiting', 'released', 'held'], becomes: 'withdrawn' },
} satisfies Record<string, { label: string; from: TaskState[]; becomes: TaskState }>;

export type Order = keyof typeof ORDERS;

export function ordersFor(state: TaskState): Order[] {
  return (Object.keys(ORDERS) as Order[]).filter((order) => (ORDERS[order].from as TaskState[]).includes(state));
}

export const LATER_VISIT = /#\d+$/;

export type ChangeTool = 'release' | 'orders' | 'budget';

export interface NewTask extends TaskPoint {
  name: string;
}

export interface Changes {
  added: NewTask[];
  budgetChange: number | string | undefined;
  readonly budgetError: string | null;
  /** The tasks that can still be held, resumed or withdrawn. */
  readonly open: TaskNow[];
  readonly actions: Action[];
  orderOf: (task: TaskNow) => Order | undefined;
  order: (task: TaskNow, order: Order | undefined) => void;
  clear: () => void;
}

/** The most that a run's later changes of budget, taken in order, ever take out. */
function deepestCut(actions: Action[], after: number): Units {
  let [total, deepest] = [0, 0];
  for (const action of actions.toSorted((a, b) => a.cycle - b.cycle)) {
    if (action.type === 'budget' && action.cycle > after) total = sumUnits([total, action.change]);
    deepest = Math.max(deepest, -total);
  }
  return deepest;
}

/** `made` are the run's own actions, which a new run inherits. */
export function useChanges(made: Action[], at: () => { cycle: number; tasks: TaskNow[]; budgetLeft: Units }): Changes {
  const added = ref<NewTask[]>([]);
  const budgetChange = ref<number | string>();
  const orders = shallowReactive(new Map<string, { order: Order; task: TaskNow }>());
  const open = computed(() => at().tasks.filter(({ state }) => ordersFor(state).length > 0));

  /** The id of a repeating task's first visit names all its visits. An order that no longer applies is left out. */
  function orderOf({ id, state, lon, lat }: TaskNow): Order | undefined {
    const first = orders.get(id.replace(LATER_VISIT, ''));
    const order = (first?.task.lon === lon && first.task.lat === lat ? first : orders.get(id))?.order;
    return order && ordersFor(state).includes(order) ? order : undefined;
  }

  const budgetError = computed(() => {
    const change = budgetChange.value ?? 0;
    if (typeof change === 'string') return 'Must be an amount such as 500 or -250.';
    const checked = signedMoney.safeParse(change);
    if (!checked.success) return 'Must be at most a billion, with at most two decimals.';
    const cut = deepestCut(made, at().cycle);
    const left = Math.max(0, sumUnits([at().budgetLeft, -cut]));
    const later = cut > 0 ? `, since ${formatMoney(cut)} is taken out later` : '';
    return -change > left ? `Only ${formatMoney(left)} is left to take out${later}.` : null;
  });

  const actions = computed(() => {
    const { cycle } = at();
    const all: Action[] = [];
    const points = added.value.map(({ name, ...point }) => ({ ...point, name: name.trim() || undefined }));
    if (points.length > 0) all.push({ type: 'release', cycle, points });
    for (const [type, tasks] of Map.groupBy(open.value, orderOf)) {
      if (type) all.push({ type, cycle, tasks: tasks.map(({ id }) => id) });
    }
    if (typeof budgetChange.value === 'number' && budgetChange.value !== 0) {
      all.push({ type: 'budget', cycle, change: budgetChange.value });
    }
    return all;
  });

  return reactive({
    ...{ added, budgetChange, budgetError, open, actions, orderOf },
    order: (task: TaskNow, order: Order | undefined) =>
      void (order ? orders.set(task.id, { order, task }) : orders.delete(task.id)),
    clear() {
      [added.value, budgetChange.value] = [[], undefined];
      orders.clear();
    },
  });
}
