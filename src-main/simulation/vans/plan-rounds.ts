/** All of a campaign's tasks on the analyst's own vans, planned once, before the window. It needs only the roads. */
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { reported, say, setting, type Note } from '../../../src-shared/messages.ts';
import { sumUnits, toCents, toUnits } from '../../../src-shared/money.ts';
import type { DrawnRound, RoundsPlan, UnreachedTask } from '../../../src-shared/results/rounds.ts';
import { counted, formatCount } from '../../../src-shared/text.ts';
import { invalid } from '../../../src-shared/validate.ts';
import type { City } from '../../city/city.ts';
import { randomStream } from '../../city/random.ts';
import type { Travel } from '../../city/travel.ts';
import type { OnProgress } from '../events.ts';
import { locateDepots, locateTasks } from '../scenario/sites.ts';
import { listTasks, type Task } from '../scenario/tasks.ts';
import { planInParts } from './in-parts.ts';
import { MOST_STOPS, stopOf } from './problem.ts';
import { named, roundsDrawn, roundsDriven } from './rounds-driven.ts';
import { whyUnreached } from './unreached.ts';
import { roundLegs } from './van-legs.ts';

function warningsOf({ actions }: Campaign, tasks: Task[], parts: number): Note[] {
  const unannounced = tasks.filter(({ site }) => site.urgent || site.addedInCycle > 0).length;
  const run = say`A run by vans${setting('procurement', 'vans')}`;
  const warnings: Note[] = [];
  if (tasks.length === 0) warnings.push('The campaign has no tasks.');
  if (unannounced > 0) {
    const foreseen = counted(unannounced, 'task');
    warnings.push(
      say`This plan foresees ${foreseen} that nobody would know of in advance. ${run} gives the true cost.`,
    );
  }
  if (actions.some(({ type }) => type === 'hold' || type === 'withdraw'))
    warnings.push(say`This plan includes the tasks that an operator holds or withdraws. ${run} follows those actions.`);
  if (parts > 1) {
    const districts = `${parts} districts, each with vans of its own`;
    warnings.push(`Over ${formatCount(MOST_STOPS)} tasks are planned in ${districts}, which costs somewhat more.`);
  }
  return warnings;
}

export function planRounds(
  campaign: Campaign,
  city: City,
  travel: Travel,
  iterations?: number,
  progress?: OnProgress,
): Omit<RoundsPlan, 'generated'> & { drawn: () => DrawnRound[] } {
  const depots = locateDepots(campaign, city);
  const sites = locateTasks(campaign, city, depots);
  const refused = campaign.sensing.farTasks === 'leave-out' ? depots : [...depots, ...sites];
  const problems = refused.flatMap(({ problem }) => problem ?? []);
  if (problems.length > 0) throw invalid('The campaign', problems);

  const all = listTasks(campaign, sites);
  const tasks = all.filter(({ site }) => site.problem === null);
  const world = { campaign, travel, depots };
  const stops = tasks.map((task) => stopOf(campaign, task));
  const plan = planInParts(world, city.roads, stops, {
    random: randomStream(campaign.seed, 'rounds').fraction,
    iterations,
    onProgress: (fraction) => progress?.('Planning the rounds', fraction),
  });

  const ground = { ...world, tasks };
  const legs = plan.rounds.map(({ depot, departs, stops: order }) => {
    const home = depots[depot].node;
    return roundLegs(ground, { to: home, arrive: departs }, order, home);
  });
  const rounds = roundsDriven(ground, legs);
  const farFromRoad = all.flatMap((task): UnreachedTask | [] => {
    if (task.site.problem === null) return [];
    const reason = `It is more than ${formatCount(campaign.sensing.maxRoadDistanceMetres)} m from every road.`;
    return { ...named(task), cause: 'far-from-road', reason };
  });
  const left = plan.left.map((stop) => ({ ...named(tasks[stop]), ...whyUnreached(world, stops[stop]) }));
  const served = plan.rounds.flatMap((round) => round.stops);
  const cost = sumUnits(rounds.map((round) => round.cost));
  const sensorCost = toUnits(rounds.length * toCents(campaign.fleet.sensorCost));
  return {
    ...{ name: campaign.name, city: campaign.city, currency: campaign.currency, seed: campaign.seed },
    tasks: all.length,
    cost,
    km: plan.rounds.reduce((total, round) => total + round.metres, 0) / 1000,
    sensorCost,
    totalCost: sumUnits([cost, sensorCost]),
    dedicatedCost: toUnits(served.reduce((total, stop) => total + tasks[stop].site.dedicatedCost, 0)),
    unreached: [...left, ...farFromRoad],
    rounds,
    drawn: () => roundsDrawn(ground, city.roads, legs),
    ...reported('warnings', warningsOf(campaign, all, plan.parts)),
  };
}
