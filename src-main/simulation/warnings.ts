/** What an analyst should know before trusting a run's figures. */
import {
  campaignWarnings,
  cycleSeconds,
  windowSeconds,
  windowStart,
} from '../../src-shared/campaign/campaign-rules.ts';
import type { Campaign } from '../../src-shared/campaign/campaign.ts';
import { remedy, say, setting, type Note } from '../../src-shared/messages.ts';
import { formatMoney, toUnits } from '../../src-shared/money.ts';
import { NO_DEPOT, NO_TASKS, type CycleInfo } from '../../src-shared/results/run.ts';
import { counted, formatCount, listed } from '../../src-shared/text.ts';
import { formatClock, formatDate } from '../../src-shared/time.ts';
import type { PlacedTrips } from '../city/placed-trips.ts';
import type { Site } from './scenario/sites.ts';
import type { Task } from './scenario/tasks.ts';

const applying = (all: [applies: boolean, warning: Note][]): Note[] =>
  all.filter(([applies]) => applies).map(([, warning]) => warning);

/** Steps to which publishers round times, as Chicago does to the quarter hour. */
const ROUNDINGS = [3600, 1800, 900, 600, 300];
const FEWEST_FOR_A_PATTERN = 50;
/** A stretch with no trips is remarked on if it is this long, and this many times the mean time between trips. */
const [SHORTEST_GAP_SECONDS, GAP_TO_MEAN] = [900, 20];

function tripWarnings(campaign: Campaign, trips: PlacedTrips): Note[] {
  const { requests = 0, spreadSeconds } = campaign.demand;
  const { seconds, count } = trips;
  if (count === 0) return [];
  const start = windowStart(campaign);
  const rounding =
    count < FEWEST_FOR_A_PATTERN
      ? undefined
      : ROUNDINGS.find((step) => seconds.every((second) => (start + second) % step === 0));
  const gap = Math.max(SHORTEST_GAP_SECONDS, (GAP_TO_MEAN * windowSeconds(campaign)) / count, rounding ?? 0);
  const [first, last] = [seconds[0], seconds[count - 1]];
  const clock = (second: number): string =>
    formatDate(start) === formatDate(start + windowSeconds(campaign) - 1)
      ? formatClock(start + second)
      : `${formatDate(start + second)} ${formatClock(start + second)}`;
  const leftOut = (number: number): string => `Left out ${counted(number, 'trip')} of the window with an end`;
  return applying([
    [trips.offRoad > 0, `${leftOut(trips.offRoad)} far from every road.`],
    [trips.offZone > 0, `${leftOut(trips.offZone)} in a zone that is unknown or has no road.`],
    [
      requests > count,
      say`The window has only ${counted(count, 'trip')}, not the ${formatCount(requests)} asked for; all are used.${remedy('demand.requests', count)}`,
    ],
    [
      first > gap || windowSeconds(campaign) - last > gap,
      `The window’s trips run only from ${clock(first)} to ${clock(last)}, so the rest of it has no riders.`,
    ],
    [
      rounding !== undefined && spreadSeconds === 0,
      say`The trips’ times are rounded to ${(rounding ?? 0) / 60} minutes, so riders arrive in bursts and fewer are matched. To even them out, set Spread of request times${setting('demand.spreadSeconds', rounding)} to ${rounding}.`,
    ],
  ]);
}

function taskWarnings(campaign: Campaign, tasks: Task[], farSites: Site[]): Note[] {
  const { fleet, depots, release } = campaign;
  const named = (sites: Site[]): string => listed([...new Set(sites)].map((site) => site.name || site.id));
  const sitesOf = (applies: (task: Task) => boolean): Site[] => tasks.filter(applies).map((task) => task.site);
  const outside = sitesOf((task) => task.deadlineSeconds <= 0 || task.dueSeconds >= windowSeconds(campaign));
  const hurried = sitesOf(({ site }) => 60 * (site.repeatMinutes ?? Infinity) <= cycleSeconds(campaign));
  return applying([
    [farSites.length > 0, `Left out ${counted(farSites.length, 'task')} far from every road: ${named(farSites)}.`],
    [tasks.length === 0, NO_TASKS],
    [
      outside.length > 0,
      `${counted(outside.length, 'task')} cannot be done in the window, given the release times and deadlines: ` +
        `${named(outside)}. No money is kept back for such tasks, and they count as ${campaign.procurement === 'auction' ? 'left to dedicated vehicles' : 'missed'}.`,
    ],
    [
      hurried.length > 0,
      `A task that repeats once a cycle or more often leaves drivers almost no time to reach it: ${named(hurried)}.`,
    ],
    [tasks.length > 0 && depots.length === 0, NO_DEPOT],
    [
      tasks.length > 0 && fleet.typeB === 0,
      say`With no Type-B vehicles, every task is left to a dedicated vehicle.${remedy('fleet.typeB')}`,
    ],
    [
      fleet.typeB > 0 && fleet.typeB < release.minIdleDrivers,
      say`An auction needs more idle Type-B vehicles than the fleet has.${remedy('release.minIdleDrivers', 1)}`,
    ],
  ]);
}

/** Those that are known before the clock starts. */
export function scenarioWarnings(campaign: Campaign, trips: PlacedTrips, tasks: Task[], farSites: Site[]): Note[] {
  const settings = campaignWarnings(campaign).map(({ path, message }) => say`${message}${remedy(path)}`);
  return [...settings, ...tripWarnings(campaign, trips), ...taskWarnings(campaign, tasks, farSites)];
}

/** They name no amount that moves with the seed, so a sweep gives each once. */
export function outcomeWarnings({ sensing }: Campaign, cycles: CycleInfo[], anyHeld: boolean): Note[] {
  // The cycles' money is in cents.
  const overdrawn = cycles.find(({ budgetChange, budgetLeft, spent }) => budgetChange < 0 && budgetLeft + spent < 0);
  const auctions = cycles.filter(({ noAuction }) => noAuction === null);
  const starved = auctions.every(
    ({ awards, cycleBudget }) => awards === 0 && toUnits(cycleBudget) < sensing.baseReward,
  );
  return applying([
    [
      overdrawn !== undefined,
      `The budget cut in cycle ${overdrawn?.cycle} takes out more than is left, which makes a deficit from that cycle.`,
    ],
    [
      auctions.length > 0 && starved,
      say`No cycle’s budget reached the base reward of ${formatMoney(sensing.baseReward)}, so nothing could be awarded.${remedy('budget')}`,
    ],
    [anyHeld, 'Tasks that were still on hold at the end count as unsold.'],
  ]);
}
