/** Tasks and depots as the map and the table show them, and the edits that both make. */
import { computed, type ComputedRef } from 'vue';
import type { TaskPoint } from '../../../src-shared/campaign/campaign.ts';
import { withSettings } from '../../../src-shared/campaign/settings.ts';
import type { Units } from '../../../src-shared/money.ts';
import { useCampaignPreview } from '../../lib/campaign-preview.ts';
import { counted } from '../../lib/format.ts';
import { DEPOT_SYMBOL, type MapSymbol } from '../../lib/symbols.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { useNotices } from '../../stores/notices.ts';
import { usePlaces } from '../../stores/places.ts';

export interface Site extends TaskPoint {
  /** Its setting's path. A random task has the one that it gets when it is fixed in place. */
  path: string;
  id: string;
  kind: 'task' | 'depot';
  /** Chosen by Curbsense: a random task, or the depot of a campaign that names none. */
  automatic: boolean;
  dedicatedCost?: Units;
  farFromRoad: boolean;
}

export const SYMBOLS = {
  placed: { label: 'Placed task', colour: 'blue', shape: 'diamond' },
  urgent: { label: 'Urgent task', colour: 'pink', shape: 'diamond' },
  random: { label: 'Random task', colour: 'blue', shape: 'diamond', hollow: true },
  depot: DEPOT_SYMBOL,
  defaultDepot: { ...DEPOT_SYMBOL, label: 'Default depot', hollow: true },
  far: { label: 'Too far from a road', colour: 'red', shape: 'cross' },
  heat: { label: 'More riders', colour: 'orange', shape: 'circle' },
} satisfies Record<string, MapSymbol>;

export function symbolOf({ kind, automatic, urgent, farFromRoad }: Site): MapSymbol {
  if (farFromRoad) return SYMBOLS.far;
  if (kind === 'depot') return automatic ? SYMBOLS.defaultDepot : SYMBOLS.depot;
  if (urgent) return SYMBOLS.urgent;
  return automatic ? SYMBOLS.random : SYMBOLS.placed;
}

export interface Sites {
  tasks: ComputedRef<Site[]>;
  depots: ComputedRef<Site[]>;
  change: (site: Site, changes: Record<string, unknown>) => void;
  remove: (sites: Site[]) => void;
}

export function useSites(): Sites {
  const campaigns = useCampaigns();
  const places = usePlaces();
  const notices = useNotices();
  const preview = useCampaignPreview();

  // The preview lags an edit by a moment, so what it found is matched by place, not by position in the list.
  const where = ({ lon, lat }: TaskPoint): string => `${lon},${lat}`;
  const found = computed(() => new Map(preview.value?.tasks.map((task) => [where(task), task])));
  const random = computed(() => preview.value?.tasks.filter((task) => task.random).slice(0, places.randomCount) ?? []);

  const tasks = computed(() =>
    [...places.points, ...random.value].map((point, at): Site => {
      const { dedicatedCost, farFromRoad = false } = found.value.get(where(point)) ?? {};
      const id = point.id ?? preview.value?.tasks[at]?.id ?? '';
      const automatic = at >= places.points.length;
      return { ...point, id, path: `tasks.points.${at}`, kind: 'task', automatic, dedicatedCost, farFromRoad };
    }),
  );

  const depots = computed(() => {
    const automatic = places.depots.length === 0;
    const located = preview.value?.depots ?? [];
    return (automatic ? located.slice(0, 1) : places.depots).map((depot: TaskPoint, at): Site => {
      const farFromRoad = located.some((other) => other.farFromRoad && where(other) === where(depot));
      return { ...depot, id: depot.id ?? `D${at + 1}`, path: `depots.${at}`, kind: 'depot', automatic, farFromRoad };
    });
  });

  /** Edits the `touched` sites of a list. Random tasks are drawn as a set, so to edit one all are fixed where they fell. */
  function rewrite(
    kind: Site['kind'],
    touched: Site[],
    edit: (point: TaskPoint) => TaskPoint[],
  ): Record<string, unknown> {
    const paths = new Set(touched.filter((site) => site.kind === kind).map(({ path }) => path));
    if (paths.size === 0) return {};
    const [path, own, sites] =
      kind === 'task' ? ['tasks.points', places.points, tasks.value] : ['depots', places.depots, depots.value];
    const fixed = sites.some((site) => site.automatic && paths.has(site.path)) ? sites.slice(own.length) : [];
    const points = [...own, ...fixed.map(({ id, lon, lat }) => ({ id, lon, lat }))];
    const edited = { [path]: points.flatMap((point, at) => (paths.has(`${path}.${at}`) ? edit(point) : [point])) };
    if (kind === 'depot' || fixed.length === 0) return edited;
    notices.tell(`${counted(fixed.length, 'random task')} fixed in place`, {
      detail: 'They no longer change with the seed, and each can be edited.',
    });
    return { ...edited, 'tasks.random': undefined };
  }

  function change(site: Site, changes: Record<string, unknown>): void {
    campaigns.set(rewrite(site.kind, [site], (point) => [withSettings(point, changes) as TaskPoint]));
  }

  function remove(sites: Site[]): void {
    campaigns.set({ ...rewrite('task', sites, () => []), ...rewrite('depot', sites, () => []) });
  }

  return { tasks, depots, change, remove };
}
