/** What a sweep can vary in the console, what to call it, and the values to start from. */
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { listSettings, settingAt } from '../../../src-shared/campaign/settings.ts';
import { formatValue, type Axis } from '../../../src-shared/studies/sweep.ts';

export interface Variable {
  /** A path, or paths that move together, joined by `/`. */
  name: string;
  label: string;
  unit: string;
}

const PAIRS: Variable[] = [
  { name: 'fleet.typeB/fleet.typeA', label: 'Type-B / Type-A', unit: '' },
  { name: 'bids.min/bids.max', label: 'Bid range', unit: 'per km' },
];
const NO_EFFECT = ['name', 'currency', 'seed'];
const SETTINGS = listSettings().filter(({ path }) => !NO_EFFECT.includes(path));

export const VARIABLES: Variable[] = [
  ...SETTINGS.map(({ path, label, unit }) => ({ name: path, label, unit })),
  ...PAIRS,
];

export function axisLabel({ paths }: Axis): string {
  return VARIABLES.find(({ name }) => name === paths.join('/'))?.label ?? paths.join(' / ');
}

export function stepLabel(step: unknown[]): string {
  return step.map(formatValue).join(' / ');
}

/** Around the campaign's own value. */
export function suggestedValues(name: string, campaign: Campaign, mechanisms: string[]): string {
  const { fleet, bids } = campaign;
  const vehicles = fleet.typeA + fleet.typeB;
  const around = (value: number, whole: boolean): number[] => {
    const values = [0.5, 0.75, 1, 1.25, 1.5].map((times) => Number((times * value).toFixed(whole ? 0 : 2)));
    return [...new Set(values)];
  };
  if (name === 'mechanism') return mechanisms.join(', ');
  if (name === PAIRS[0].name) {
    const counts = around(fleet.typeB, true).filter((typeB) => typeB <= vehicles);
    return counts.map((typeB) => `${typeB}/${vehicles - typeB}`).join(', ');
  }
  if (name === PAIRS[1].name) {
    return [0, 1, 2]
      .map((more) => [bids.min, bids.max].map((bid) => Number((bid + more).toFixed(2))).join('/'))
      .join(', ');
  }
  const setting = SETTINGS.find(({ path }) => path === name);
  const value = settingAt(campaign, name);
  if (setting?.kind === 'choice') return setting.choices.join(', ');
  if (typeof value === 'number') return around(value, setting?.kind === 'integer').join(', ');
  return value === undefined ? '' : formatValue(value);
}
