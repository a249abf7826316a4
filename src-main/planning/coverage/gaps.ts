/** Turns the streets that a campaign leaves uncovered on its history dates into points for tasks. */
import { windowStart } from '../../../src-shared/campaign/campaign-rules.ts';
import type { Campaign, TaskPoint } from '../../../src-shared/campaign/campaign.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { reported, say, setting, type Note } from '../../../src-shared/messages.ts';
import { toCents } from '../../../src-shared/money.ts';
import { gapId, gapNumbers, USUAL_PASSES, type Gaps } from '../../../src-shared/results/coverage.ts';
import { counted, didYouMean, formatCount } from '../../../src-shared/text.ts';
import { formatDateTime, parseDateTime } from '../../../src-shared/time.ts';
import type { City } from '../../city/city.ts';
import { randomStream } from '../../city/random.ts';
import { roundDegrees } from '../../city/roads.ts';
import { segmentsOf, zonesOfSegments } from '../../city/segments.ts';
import { hasSensor, PassCount } from '../../simulation/coverage/passes.ts';
import type { OnProgress } from '../../simulation/events.ts';
import { dedicatedCost } from '../../simulation/prices.ts';
import type { RunData, Scenario } from '../../simulation/scenario/scenario.ts';
import { seedsOf } from '../runner.ts';
import { estimateRate } from '../statistics.ts';
import { chooseGaps, spacingFor, type Shortfall } from './choose-gaps.ts';
import { runTrial, withoutTasks, type Trial } from './trials.ts';

/** A junction where no driver would win a task is chosen only when little else is left. */
const UNLIKELY = 0.01;

export interface GapQuestion {
  max: number;
  zones: string[];
  keepTasks: boolean;
  seeds: number;
}

/** The positions of the named zones. Null stands for the whole city. */
function zonesNamed(city: City, names: string[]): Set<number> | null {
  if (names.length === 0) return null;
  const zones = city.readZones();
  if (zones.length === 0) throw new UserError('The city has no zones to choose from. Import its zones first.');
  const positions = names.flatMap((name) => {
    const byId = [...zones.keys()].filter((at) => zones[at].id === name);
    const named = [...zones.keys()].filter((at) => zones[at].name.toLowerCase() === name.toLowerCase());
    if (byId.length + named.length > 0) return byId.length > 0 ? byId : named;
    const known = zones.map((zone) => zone.name || zone.id);
    throw new UserError(`The city has no zone with the id or name "${name}".${didYouMean(name, known)}`);
  });
  if (positions.some((at) => city.zoning.nodesOfArea[at].length > 0)) return new Set(positions);
  throw new UserError(`The city has no road in ${names.length > 1 ? 'any of those zones' : 'that zone'}.`);
}

/** The campaign as if it were run on one of these dates, knowing only the others. */
function movedTo(campaign: Campaign, date: string, dates: string[]): Campaign {
  const shift = windowStart(campaign, date) - windowStart(campaign);
  const moved = (moment?: string): string | undefined => {
    const time = moment === undefined ? null : parseDateTime(moment);
    return time === null ? moment : formatDateTime(time + shift);
  };
  const points = (list: TaskPoint[]): TaskPoint[] =>
    list.map((point) => ({ ...point, release: moved(point.release), deadline: moved(point.deadline) }));
  return {
    ...campaign,
    demand: { ...campaign.demand, date, historyDates: dates.filter((other) => other !== date) },
    tasks: { ...campaign.tasks, points: points(campaign.tasks.points ?? []) },
    actions: campaign.actions.map((each) => ('points' in each ? { ...each, points: points(each.points) } : each)),
  };
}

/** For each Type-B vehicle one of the places where it was free, and the depots where there are vans. */
function originsOf({ scenario: { campaign, starts, depots }, drives }: Trial): number[] {
  const random = randomStream(campaign.seed, 'gap origins');
  const origins = campaign.procurement === 'auction' ? [] : depots.map(({ node }) => node);
  if (campaign.procurement === 'vans') return origins;
  for (let vehicle = campaign.fleet.typeA; vehicle < starts.length; vehicle++) {
    const rides = drives.get(vehicle)?.filter(({ purpose }) => purpose === 'with-rider') ?? [];
    origins.push(rides[random.below(rides.length + 1)]?.to ?? starts[vehicle]);
  }
  return origins;
}

function missingIn({ scenario: { campaign, city, travel }, drives }: Trial, passes: number): Int32Array {
  const count = new PassCount(city.roads, travel, passes);
  for (const [vehicle, legs] of drives) if (hasSensor(campaign, vehicle)) legs.forEach((leg) => count.add(leg));
  return count.passes.map((passed) => Math.max(0, passes - passed));
}

/** Near a depot an auction leaves the task to a dedicated vehicle, whose trip is not simulated. */
function weightsOf({ campaign, city, depots }: Scenario, zones: Set<number> | null): Float64Array {
  const fromDepot = city.distances.forward.everywhere(depots.map(({ node }) => node));
  const leastAsked = toCents(campaign.sensing.baseReward + campaign.bids.max);
  const weights = Float64Array.from(fromDepot, (metres) =>
    campaign.procurement === 'auction' && dedicatedCost(campaign, metres) <= leastAsked ? UNLIKELY : 1,
  );
  if (!zones) return weights;
  const inside = new Set([...zones].flatMap((zone) => city.zoning.nodesOfArea[zone]));
  return weights.map((weight, node) => (inside.has(node) ? weight : 0));
}

function warningsOf(ownDay: boolean, found: number, max: number, apartMetres: number): Note[] {
  const notes: Note[] = [];
  if (ownDay) {
    notes.push(
      say`The gaps were judged on the very day to be run, which flatters them. Give other days as History dates${setting('demand.historyDates')}.`,
    );
  }
  if (found < max) {
    notes.push(
      found === 0
        ? 'No task would add an uncovered street.'
        : `Only ${counted(found, 'point')} would add an uncovered street while lying ${formatCount(apartMetres)} m apart.`,
    );
  }
  return notes;
}

export function findGaps(
  campaign: Campaign,
  question: GapQuestion,
  dataOf: (campaign: Campaign) => RunData,
  progress: OnProgress,
): Omit<Gaps, 'generated'> {
  if (campaign.procurement === 'auction' && campaign.fleet.typeB === 0) {
    const told = say`No vehicle could drive to a gap. Raise Type-B vehicles${setting('fleet.typeB')} above 0, or set Way of buying${setting('procurement', 'vans')} to vans.`;
    throw new UserError(told);
  }
  const others = campaign.demand.historyDates.filter((date) => date !== campaign.demand.date);
  const all = others.length > 0 ? others : [campaign.demand.date];
  const dates = all.slice(0, question.seeds);
  const base = question.keepTasks ? campaign : withoutTasks(campaign);
  const passes = campaign.coverage.passes ?? USUAL_PASSES;
  // Never the campaign's own seed, which the points would then fit by chance.
  const seeds = { first: campaign.seed + 1, count: question.seeds };
  const { city } = dataOf(movedTo(base, dates[0], all));
  const zones = zonesNamed(city, question.zones);
  const { metres } = segmentsOf(city.roads);
  const wanted = zonesOfSegments(city).map((zone) => zones?.has(zone) ?? true);
  const lengthOf = (counts: (segment: number) => boolean): number =>
    metres.reduce((sum, length, segment) => (wanted[segment] && counts(segment) ? sum + length : sum), 0);

  let scenario!: Scenario;
  const shortfalls = seedsOf(seeds).map((seed, at): Shortfall => {
    // A date's runs go together, so that its trips are placed once.
    const day = { ...movedTo(base, dates[Math.floor((at * dates.length) / seeds.count)], all), seed };
    const report = (): void => progress(`Driving the history dates: run ${at + 1} of ${seeds.count}`, at / seeds.count);
    const trial = runTrial(day, dataOf(day), report);
    ({ scenario } = trial);
    const missing = missingIn(trial, passes).map((count, segment) => (wanted[segment] ? count : 0));
    return { missing, origins: originsOf(trial) };
  });
  const whole = lengthOf(() => true) || 1;
  const coveredBefore = estimateRate(shortfalls.map(({ missing }) => lengthOf((at) => missing[at] === 0) / whole));

  const weights = weightsOf(scenario, zones);
  const apartMetres = spacingFor(city.roads, weights, question.max);
  const ground = { roads: city.roads, effortOfEdge: scenario.travel.effortOfEdge, weights, apartMetres };
  const chosen = chooseGaps(ground, shortfalls, question.max, (count) =>
    progress('Choosing the points', count / question.max),
  );
  const taken = gapNumbers([...(base.tasks.points ?? []), ...scenario.tasks]).reduce((a, b) => Math.max(a, b), 0);
  const names = city.readZones().map(({ name }) => name);
  const points = chosen.map(({ node, metres: expected }, at) => {
    const zone = names[city.zoning.areaOfNode[node]];
    return {
      id: gapId(taken + at + 1),
      name: `Gap ${taken + at + 1}${zone ? `, ${zone}` : ''}`,
      lon: roundDegrees(city.roads.lon[node]),
      lat: roundDegrees(city.roads.lat[node]),
      expectedMetres: Math.round(expected),
    };
  });
  const warnings = reported('warnings', warningsOf(others.length === 0, points.length, question.max, apartMetres));
  return { points, dates, seeds, passes, coveredBefore, apartMetres, ...warnings };
}
