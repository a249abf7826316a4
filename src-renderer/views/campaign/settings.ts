/** Where each setting stands in the form. One that the schema gains appears under Advanced by itself. */
import { listSettings, type Setting } from '../../../src-shared/settings.ts';

const ALL = listSettings();

const UP_FRONT = new Set([
  ...['name', 'city', 'mechanism', 'budget', 'fleet.typeA', 'fleet.typeB', 'tasks.random'],
  ...['demand.date', 'demand.start', 'demand.minutes', 'demand.requests'],
]);

const HEADINGS: Record<string, string> = {
  demand: 'Demand history',
  bids: 'Bids',
  sensing: 'Sensing',
  release: 'Offering tasks',
  phases: 'The phases of a cycle',
  matching: 'Matching riders',
  travel: 'Travel',
  fares: 'Fares',
  drivers: 'Drivers’ pay',
};

export const ADVANCED: Setting[] = ALL.filter(({ path }) => !UP_FRONT.has(path));

export const ADVANCED_GROUPS = Map.groupBy(ADVANCED, ({ path }) => HEADINGS[path.split('.')[0]] ?? 'General');

export function settingNamed(path: string): Setting | undefined {
  return ALL.find((setting) => setting.path === path);
}

export function isDefault({ defaultValue }: Setting, value: unknown): boolean {
  return value === undefined || JSON.stringify(value) === JSON.stringify(defaultValue);
}

export function defaultText({ defaultValue }: Setting): string {
  return String(defaultValue ?? '') || 'unset';
}
