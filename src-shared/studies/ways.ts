/** The ways of buying, each measured alike: what it cost in all, and how many tasks it got done. */
import type { Campaign } from '../campaign/campaign.ts';
import type { WithMessages } from '../messages.ts';
import { toCents, toUnits, type Units } from '../money.ts';
import { figureIn, type FigureKind } from '../results/figures.ts';
import type { Metrics } from '../results/run.ts';
import type { Estimate, SeedRange } from './estimates.ts';

/** From the simplest to the most involved. */
export const WAYS = {
  vans: 'Vans alone',
  flat: 'Flat price',
  auction: 'Auction',
  mix: 'Mix',
} as const;

export type WayName = keyof typeof WAYS;

export function wayOf({ procurement, mechanism }: Campaign): WayName {
  return procurement === 'auction' && mechanism === 'flat' ? 'flat' : procurement;
}

/** What one run bought. Payments, vans and sensors add up to the total. */
export interface Purchase {
  totalCost: Units;
  spent: Units;
  vanCost: Units;
  sensorCost: Units;
  tasksDone: number;
  tasksByDriver: number;
  tasksByVan: number;
  tasksMissed: number;
}

/** Where only drivers are asked, a task that none takes is missed, and costs nothing. */
export function purchaseOf({ fleet }: Campaign, figures: Metrics): Purchase {
  const { spent, tasks, tasksAwarded } = figures;
  const [vanCost, tasksByVan] = ['vanCost', 'tasksByVan'].map((name) => figureIn(figures, name) ?? 0);
  const sensorCost = figureIn(figures, 'sensorCost') ?? toUnits(toCents(fleet.sensorCost) * fleet.typeB);
  const totalCost = toUnits(toCents(spent) + toCents(vanCost) + toCents(sensorCost));
  const tasksDone = tasksAwarded + tasksByVan;
  const counts = { tasksDone, tasksByDriver: tasksAwarded, tasksByVan, tasksMissed: tasks - tasksDone };
  return { totalCost, spent, vanCost, sensorCost, ...counts };
}

export function costPerTaskDone({ totalCost, tasksDone }: Pick<Purchase, 'totalCost' | 'tasksDone'>): Units | null {
  return tasksDone === 0 ? null : toUnits(Math.round(toCents(totalCost) / tasksDone));
}

/** A run beside the analyst's own vans, on the same tasks with the same knowledge of them. */
export interface AgainstVans {
  run: Purchase;
  /** Null where there is nothing to compare, or too much to plan while a reader waits. */
  vans: Purchase | null;
  /** `fewer` is cheaper for each task done, but only by leaving many undone; `more` is the reverse. */
  verdict: 'cheaper' | 'dearer' | 'level' | 'fewer' | 'more' | null;
  /** The verdict in a few words, and then its figures. */
  heading: string;
  sentence: string;
}

export type WayFigure = keyof Purchase | 'costPerTaskDone';

export const WAY_FIGURES: { name: WayFigure; label: string; kind: FigureKind; detail?: boolean }[] = [
  { name: 'totalCost', label: 'Total cost', kind: 'money' },
  { name: 'costPerTaskDone', label: 'Cost per task done', kind: 'money' },
  { name: 'tasksDone', label: 'Tasks done', kind: 'count' },
  { name: 'tasksMissed', label: 'Tasks missed', kind: 'count' },
  { name: 'spent', label: 'Paid to drivers', kind: 'money', detail: true },
  { name: 'vanCost', label: 'Vans', kind: 'money', detail: true },
  { name: 'sensorCost', label: 'Sensors', kind: 'money', detail: true },
  { name: 'tasksByDriver', label: 'Tasks by driver', kind: 'count', detail: true },
  { name: 'tasksByVan', label: 'Tasks by van', kind: 'count', detail: true },
];

export interface Way {
  name: WayName;
  title: string;
  /** The changes, by path, that make the campaign buy this way. */
  settings: Record<string, unknown>;
  /** The cost per task done is of all the runs together, and absent where no task was done. */
  metrics: Record<keyof Purchase, Estimate> & { costPerTaskDone?: Estimate };
  samples: (Purchase & { seed: number })[];
}

export interface WaysCompared extends WithMessages {
  /** Null where no way gets a task done. */
  cheapest: WayName | null;
  sentence: string;
  seeds: SeedRange;
  /** The flat price is chosen on seeds of its own. */
  flatPrice: { price: Units; seeds: SeedRange };
  ways: Way[];
  currency: string;
  generated: boolean;
  warnings: string[];
}
