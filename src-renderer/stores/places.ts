/** The open campaign's tasks and depots as they are edited, with undo. */
import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Depot, TaskPoint } from '../../src-shared/campaign/campaign.ts';
import { settingAt } from '../../src-shared/campaign/settings.ts';
import { cutText } from '../../src-shared/text.ts';
import { pointsAt } from '../lib/campaign-preview.ts';
import { useCampaigns } from './campaigns.ts';

type Snapshot = { tasks: unknown; depots: unknown };

const MOST_UNDONE = 200;

/** The points with an id each that none of `others` has. One that is free is kept. */
function withFreeIds<Point extends Depot>(points: Point[], others: Depot[], prefix: string): Point[] {
  const taken = new Set(others.map(({ id }) => id));
  const wanted = new Set(points.map(({ id }) => id));
  let number = 0;
  return points.map((point) => {
    let id = point.id;
    let copy = 1;
    while (id === undefined || taken.has(id) || (id !== point.id && wanted.has(id))) {
      id = point.id === undefined ? `${prefix}${++number}` : `${cutText(point.id, 190)}-${++copy}`;
    }
    taken.add(id);
    return { ...point, id };
  });
}

export const usePlaces = defineStore('places', () => {
  const campaigns = useCampaigns();
  const past = shallowRef<Snapshot[]>([]);
  const future = shallowRef<Snapshot[]>([]);
  let travelling = false;

  const points = computed(() => pointsAt(campaigns.settings, 'tasks.points'));
  const depots = computed(() => pointsAt<Depot>(campaigns.settings, 'depots'));
  const randomCount = computed(() => Number(settingAt(campaigns.settings, 'tasks.random')) || 0);
  const urgentCount = computed(() => Number(settingAt(campaigns.settings, 'tasks.urgent.count')) || 0);
  /** The tasks that each run draws from its seed. */
  const madeUpCount = computed(() => randomCount.value + urgentCount.value);

  // Watching, not wrapping, so that an edit made in any view is a step of the history.
  watch(
    () => campaigns.settings,
    (now, { tasks, depots }) => {
      if (travelling || (now.tasks === tasks && now.depots === depots)) return;
      past.value = [...past.value.slice(1 - MOST_UNDONE), { tasks, depots }];
      future.value = [];
    },
    { flush: 'sync' },
  );
  watch(
    () => campaigns.currentId,
    () => (past.value = future.value = []),
  );

  function travel(from: typeof past, to: typeof past): void {
    const snapshot = from.value.at(-1);
    if (!snapshot) return;
    to.value = [...to.value, { tasks: campaigns.settings.tasks, depots: campaigns.settings.depots }];
    from.value = from.value.slice(0, -1);
    travelling = true;
    campaigns.set(snapshot);
    travelling = false;
  }

  /** The time allowed for an urgent task stays if any of the user's `own` is urgent. */
  function withoutMadeUp(own: TaskPoint[]): Record<string, unknown> {
    const urgent = own.some((task) => task.urgent) ? { 'tasks.urgent.count': 0 } : { 'tasks.urgent': undefined };
    return { 'tasks.random': undefined, ...urgent };
  }

  function addTasks(added: TaskPoint[], remove: { own?: boolean; madeUp?: boolean } = {}): void {
    const kept = remove.own ? [] : points.value;
    const all = [...kept, ...withFreeIds(added, kept, 'P')];
    campaigns.set({ 'tasks.points': all, ...(remove.madeUp && madeUpCount.value > 0 && withoutMadeUp(all)) });
  }

  function addDepots(added: Depot[], replace = false): void {
    const kept = replace ? [] : depots.value;
    const places = added.map(({ id, name, lon, lat }) => ({ id, name, lon, lat }));
    campaigns.set({ depots: [...kept, ...withFreeIds(places, kept, 'D')] });
  }

  const canUndo = computed(() => past.value.length > 0);
  const canRedo = computed(() => future.value.length > 0);
  const undo = (): void => travel(past, future);
  const redo = (): void => travel(future, past);
  const removeMadeUp = (): void => campaigns.set(withoutMadeUp(points.value));
  return {
    ...{ points, depots, randomCount, urgentCount, madeUpCount, canUndo, canRedo },
    ...{ undo, redo, addTasks, addDepots, removeMadeUp },
  };
});
