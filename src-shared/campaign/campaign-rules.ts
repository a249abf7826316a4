/** What follows from a campaign's settings, and the rules that span several of them. */
import type { Problem } from '../errors.ts';
import { formatMoney, toCents, toUnits, type Cents } from '../money.ts';
import { DAY_SECONDS, parseClock, parseDate, parseDateTime, type WallTime } from '../time.ts';
import { check, invalid, type Checked } from '../validate.ts';
import { campaignSchema, type Campaign, type TaskPoint } from './campaign.ts';

export function windowStart({ demand }: Campaign, date = demand.date): WallTime {
  return (parseDate(date) ?? 0) + (parseClock(demand.start) ?? 0);
}

export function windowSeconds({ demand }: Campaign): number {
  return demand.minutes * 60;
}

export function cycleSeconds({ phases }: Campaign): number {
  return phases.tripsSeconds + phases.biddingSeconds + phases.assignmentSeconds;
}

export function cycleCount(campaign: Campaign): number {
  return Math.ceil(windowSeconds(campaign) / cycleSeconds(campaign));
}

/** Seconds from the window's start to a task's release or deadline. A window may run past midnight. */
export function secondsIntoWindow(campaign: Campaign, moment: string): number {
  const start = windowStart(campaign);
  const clock = parseClock(moment);
  if (clock === null) return (parseDateTime(moment) ?? start) - start;
  const sameDay = clock - (parseClock(campaign.demand.start) ?? 0);
  const endsNextDay = (parseClock(campaign.demand.start) ?? 0) + windowSeconds(campaign) >= DAY_SECONDS;
  // A time outside such a window belongs to whichever end of it is nearer.
  const nextDay = endsNextDay && sameDay < 0 && sameDay + DAY_SECONDS - windowSeconds(campaign) < -sameDay;
  return nextDay ? sameDay + DAY_SECONDS : sameDay;
}

/** What a driver forgoes while standing at a task: ξ of (3.2). */
export function stopCost({ drivers, travel }: Campaign, stopSeconds: number, speedKmh = travel.speedKmh): Cents {
  return toCents((drivers.ratePerKm * speedKmh * stopSeconds) / 3600);
}

function pointProblems(campaign: Campaign): Problem[] {
  const lists: [string, TaskPoint[]][] = [['tasks.points', campaign.tasks.points ?? []]];
  campaign.actions.forEach((action, at) => {
    if (action.type === 'release') lists.push([`actions.${at}.points`, action.points]);
  });
  const problems: Problem[] = [];
  const ids = new Set<string>();
  for (const [path, points] of lists) {
    points.forEach(({ id, release, deadline }, at) => {
      if (id !== undefined && ids.has(id))
        problems.push({ path: `${path}.${at}.id`, message: `"${id}" is used twice.` });
      if (id !== undefined) ids.add(id);
      if (release && deadline && secondsIntoWindow(campaign, deadline) <= secondsIntoWindow(campaign, release)) {
        problems.push({
          path: `${path}.${at}.deadline`,
          message: `Must be after the release time${id === undefined ? '' : ` of "${id}"`}, ${release}.`,
        });
      }
    });
  }
  return problems;
}

function ruleProblems(campaign: Campaign): Problem[] {
  const { bids, drivers, phases, matching, demand } = campaign;
  const problems = pointProblems(campaign);
  const refuse = (path: string, message: string): void => void problems.push({ path, message });
  // (3.13)
  if (drivers.ratePerKm > bids.min) refuse('bids.min', `Must be at least the driver’s rate, ${drivers.ratePerKm}.`);
  if (bids.min > bids.max) refuse('bids.max', `Must be at least the lowest bid, ${bids.min}.`);
  for (const [phase, seconds] of Object.entries(phases)) {
    if (seconds % matching.stepSeconds === 0) continue;
    refuse(`phases.${phase}`, `Must be a multiple of the matching step, ${matching.stepSeconds} s.`);
  }
  if (new Set(demand.historyDates).size < demand.historyDates.length) {
    refuse('demand.historyDates', 'Names a date twice.');
  }
  const { urgent } = campaign.tasks;
  if (urgent && urgent.count > 0 && urgent.minutes > demand.minutes) {
    refuse('tasks.urgent.minutes', `Must fit in the window, which is ${demand.minutes} minutes long.`);
  }
  const { typeA, typeB, shifts = 'history' } = campaign.fleet;
  if (shifts !== 'history' && Object.values(shifts).some((vehicles) => vehicles > typeA + typeB)) {
    refuse('fleet.shifts', `Puts more vehicles on duty than the fleet has, ${typeA + typeB}.`);
  }
  campaign.actions.forEach(({ cycle }, at) => {
    if (cycle > cycleCount(campaign)) refuse(`actions.${at}.cycle`, `The last cycle is ${cycleCount(campaign)}.`);
  });
  return problems;
}

/** The campaign with every default filled in, or all that is wrong with it. */
export function checkCampaign(input: unknown): Checked<Campaign> {
  const checked = check(campaignSchema, input);
  const problems = checked.value ? ruleProblems(checked.value) : [];
  return problems.length > 0 ? { value: null, problems } : checked;
}

export function parseCampaign(input: unknown): Campaign {
  const { value, problems } = checkCampaign(input);
  if (!value) throw invalid('The campaign', problems);
  return value;
}

/** Settings that are allowed but lie outside the model's assumptions. */
export function campaignWarnings(campaign: Campaign): Problem[] {
  const { bids, sensing, drivers } = campaign;
  const warnings: Problem[] = [];
  if (bids.max > sensing.dedicatedPerKm) {
    const message = `The highest bid exceeds the dedicated vehicle’s ${formatMoney(sensing.dedicatedPerKm)} per km.`;
    warnings.push({ path: 'bids.max', message });
  }
  const leastCost = toCents(drivers.maxOpportunityCost) + stopCost(campaign, sensing.stopSeconds);
  if (toCents(sensing.baseReward) < leastCost) {
    const message = `The base reward is below what a stop costs a driver, ${formatMoney(toUnits(leastCost))}.`;
    warnings.push({ path: 'sensing.baseReward', message });
  }
  return warnings;
}
