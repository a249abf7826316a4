/** Where each setting stands in the form. One that the schema gains appears under Advanced by itself. */
import { listSettings, settingAt, type Setting } from '../../../src-shared/campaign/settings.ts';

const ALL = listSettings();

const UP_FRONT = [
  ...['name', 'city', 'budget', 'tasks.random', 'tasks.urgent.count', 'tasks.urgent.minutes', 'procurement'],
  ...['fleet.typeA', 'fleet.typeB', 'fleet.sensorCost'],
  ...['demand.date', 'demand.start', 'demand.minutes', 'demand.requests'],
];

export const FOLDED = {
  auction: ['mechanism', 'flatPrice'],
  vans: ['sensing.dedicatedPerKm', 'vans.count', 'vans.costPerVan', 'vans.costPerHour', 'vans.maxShiftMinutes'],
  street: ['travel.model', 'travel.speedKmh', 'fleet.idle', 'drivers.declineShare', 'fleet.shifts'],
  detours: ['detours.maxDelaySeconds', 'detours.baseReward', 'detours.leadMinutes'],
  passing: ['sensing.stopSeconds', 'coverage.passes'],
};

const HEADINGS: Record<string, string> = {
  demand: 'Demand history',
  bids: 'Bids',
  sensing: 'Sensing',
  release: 'Offering tasks',
  phases: 'The phases of a cycle',
  matching: 'Matching riders',
  fares: 'Fares',
  drivers: 'Drivers’ pay',
};

const PLACED = new Set([...UP_FRONT, ...Object.values(FOLDED).flat()]);

export const ADVANCED: string[] = ALL.map(({ path }) => path).filter((path) => !PLACED.has(path));

export const ADVANCED_GROUPS = Map.groupBy(ADVANCED, (path) => HEADINGS[path.split('.')[0]] ?? 'General');

export function settingNamed(path: string): Setting | undefined {
  return ALL.find((setting) => setting.path === path);
}

/** What a draft has for a setting, or else its default. The draft may break rules. */
export function valueIn(draft: unknown, path: string): unknown {
  return settingAt(draft, path) ?? settingNamed(path)?.defaultValue;
}

export function isDefault({ defaultValue }: Setting, value: unknown): boolean {
  return value === undefined || JSON.stringify(value) === JSON.stringify(defaultValue);
}

export function defaultText({ defaultValue }: Setting): string {
  return String(defaultValue ?? '') || 'unset';
}
