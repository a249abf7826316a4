/** A figure is one number that sums up a run. Measures declare them, and whatever shows one goes by its declaration. */
import { formatMoney } from '../money.ts';
import { formatPercent } from '../text.ts';

/** Money is in units, and a rate is a fraction from 0 to 1. */
export type FigureKind = 'money' | 'rate' | 'seconds' | 'count' | 'km';

export interface Figure {
  /** Its key in summaries, sweeps and exports. Stored results go by it, so a new meaning needs a new name. */
  name: string;
  label: string;
  kind: FigureKind;
  help: string;
  /** Null where neither is. */
  better: 'more' | 'less' | null;
  /** A count or total behind other figures, which short tables leave out. */
  detail?: boolean;
  /** For a figure that only some campaigns produce: what they must have, such as `vans`. */
  onlyWith?: string;
}

/** By name. A figure that a run did not produce or record has no key. */
export type FigureValues = Partial<Record<string, number>>;

/** Every run has these. They keep this order, in which an analyst asks for them and a sweep's CSV has its columns. */
export const CORE_FIGURES = [
  'campaignCost',
  'socialSurplus',
  'completionRate',
  'spent',
  'remainingBudget',
  'matchRate',
  'meanWaitSeconds',
  'meanEarningsTypeA',
  'meanEarningsTypeB',
  'dedicatedOnlyCost',
  'budget',
  'tasks',
  'tasksAwarded',
  'auctions',
  'requests',
  'matched',
] as const;

export type CoreFigure = (typeof CORE_FIGURES)[number];

/** The core figures in their order, and then the others in the order given. */
export function coreFirst(figures: readonly Figure[]): Figure[] {
  const rank = ({ name }: Figure): number => CORE_FIGURES.indexOf(name as CoreFigure) + 1 || CORE_FIGURES.length + 1;
  return figures.toSorted((a, b) => rank(a) - rank(b));
}

export function figureNamed(figures: readonly Figure[], name: string): Figure {
  const figure = figures.find((candidate) => candidate.name === name);
  if (!figure) throw new Error(`No measure declares the figure ${name}.`);
  return figure;
}

/** A figure of a summary or a sample, or undefined where it is absent. */
export function figureIn(values: object, name: string): number | undefined {
  const value: unknown = (values as Record<string, unknown>)[name];
  return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
}

/** The figures to show for these summaries, samples or estimates: all but those that none of their campaigns asked for. */
export function figuresFor(figures: readonly Figure[], results: readonly object[]): Figure[] {
  return figures.filter(({ name, onlyWith }) => onlyWith === undefined || results.some((result) => name in result));
}

/** The cost and the share done to lead with: everyone's where vans take part, and otherwise the paper's. */
export function leadFigures(results: object): { cost: string; done: string } {
  return 'totalCost' in results
    ? { cost: 'totalCost', done: 'doneRate' }
    : { cost: 'campaignCost', done: 'completionRate' };
}

/** What stands for a figure that is absent. */
export const ABSENT = '–';

export const UNIT_AFTER: Record<FigureKind, string> = { money: '', rate: '%', seconds: ' s', count: '', km: ' km' };

/** Without its unit. A rate is in percentage points. */
export function formatAmount(kind: FigureKind, value: number): string {
  if (kind === 'money') return formatMoney(value);
  // Adding zero drops the sign of a zero.
  const rounded = Number((kind === 'rate' ? 100 * value : value).toFixed(1)) + 0;
  return rounded.toFixed(kind === 'count' && Number.isInteger(value) ? 0 : 1).replace(/\B(?=(\d{3})+\b)/g, ',');
}

export function formatFigure(kind: FigureKind, value: number | undefined): string {
  if (value === undefined) return ABSENT;
  return kind === 'rate' ? formatPercent(value) : formatAmount(kind, value) + UNIT_AFTER[kind];
}

/** With its sign. A difference of rates is in percentage points. */
export function formatDifference(kind: FigureKind, value: number | undefined): string {
  if (value === undefined) return ABSENT;
  const text = formatAmount(kind, value) + (kind === 'rate' ? ' pt' : UNIT_AFTER[kind]);
  return value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

/** Whether a change in a figure is for the better. */
export function toneOf({ better }: Figure, change: number): 'good' | 'bad' | undefined {
  if (better === null || change === 0) return undefined;
  return change > 0 === (better === 'more') ? 'good' : 'bad';
}
