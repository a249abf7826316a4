/** An operator's changes, gathered until they are made into a new run. */
import { computed, reactive, ref, shallowReactive } from 'vue';
import { spareBudget } from '../../../src-shared/campaign/budget-cuts.ts';
import type { Action, TaskPoint } from '../../../src-shared/campaign/campaign.ts';
import { signedMoney } from '../../../src-shared/fields.ts';
import { formatMoney, type Units } from '../../../src-shared/money.ts';
import type { TaskState } from '../../../src-shared/results/run.ts';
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
    const { amount, because } = spareBudget(made, at().cycle, at().budgetLeft);
    return -change > amount ? `Only ${formatMoney(amount)} is left to take out${because}.` : null;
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
