/**
 * The settings of the first release. Each later one is off by default, so a campaign that leaves it alone is the same
 * campaign as before it existed, and must have the same digest.
 */
import { campaignSchema, type Campaign } from './campaign.ts';
import { isRecord } from './settings.ts';

/** With the keys of each group. This list is never added to. */
const FIRST: Record<string, string[]> = {
  name: [],
  city: [],
  seed: [],
  currency: [],
  mechanism: [],
  budget: [],
  budgetRule: [],
  demand: ['date', 'start', 'minutes', 'requests', 'spreadSeconds', 'historyDates'],
  fleet: ['typeA', 'typeB'],
  bids: ['min', 'max', 'offersPerDriver'],
  tasks: ['random', 'points'],
  depots: [],
  sensing: ['baseReward', 'stopSeconds', 'dedicatedPerKm', 'maxRoadDistanceMetres', 'farTasks'],
  release: ['minIdleDrivers', 'tasksPerCycle'],
  phases: ['tripsSeconds', 'biddingSeconds', 'assignmentSeconds'],
  matching: ['stepSeconds', 'maxPickupKm', 'patienceSeconds', 'objective'],
  travel: ['speedKmh'],
  fares: ['base', 'baseKm', 'baseMinutes', 'perKm', 'perMinute'],
  drivers: ['ratePerKm', 'maxOpportunityCost', 'longDistancePerKm', 'longDistanceKm', 'payRule'],
  actions: [],
};

export function isFirstSetting(path: string): boolean {
  const [group, key] = path.split('.');
  return Object.hasOwn(FIRST, group) && (key === undefined || FIRST[group].includes(key));
}

const isGroup = (value: unknown): value is Record<string, unknown> => isRecord(value) && !Array.isArray(value);

function pruned(group: Record<string, unknown>, defaults: Record<string, unknown>, path: string[]): object {
  const kept = Object.entries(group).flatMap(([key, value]) => {
    const [usual, here] = [defaults[key], [...path, key]];
    if (!isFirstSetting(here.join('.')) && JSON.stringify(value) === JSON.stringify(usual)) return [];
    return [[key, isGroup(value) && isGroup(usual) ? pruned(value, usual, here) : value] as const];
  });
  return Object.fromEntries(kept);
}

export function withoutLaterDefaults(campaign: Campaign): object {
  return pruned(campaign, campaignSchema.parse({ city: campaign.city, demand: { date: campaign.demand.date } }), []);
}
