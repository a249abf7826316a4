/** Buys a campaign's tasks in every way, on the same seeds. */
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import type { Settings } from '../../../src-shared/campaign/settings.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { MOST_MONEY } from '../../../src-shared/fields.ts';
import { remedy, reported, say, setting, type Note } from '../../../src-shared/messages.ts';
import { formatMoney, type Units } from '../../../src-shared/money.ts';
import { formatAmount } from '../../../src-shared/results/figures.ts';
import type { SeedRange } from '../../../src-shared/studies/estimates.ts';
import {
  purchaseOf,
  WAY_FIGURES,
  WAYS,
  type Way,
  type WayName,
  type WaysCompared,
} from '../../../src-shared/studies/ways.ts';
import { changed, seedsOf, type Runner } from '../runner.ts';
import { estimateMean } from '../statistics.ts';
import { bestFlatPrice, flatAt } from './flat-price.ts';
import { doesTheJob, estimateMoney, estimatePerTask, meanOf } from './ranking.ts';
import { cheapestOf } from './verdict.ts';

const MOST_TUNING_SEEDS = 3;
/** Times what the auction pays for a task, for every task: a budget that no longer holds drivers back. */
const AMPLE = 1.5;

function summarise(name: WayName, settings: Settings, samples: Way['samples']): Way {
  const tasks = Math.max(...samples.map((run) => run.tasksDone + run.tasksMissed));
  const estimates = WAY_FIGURES.map(({ name: figure, kind }) => {
    if (figure === 'costPerTaskDone') return [figure, estimatePerTask(samples)];
    const values = samples.map((run) => run[figure]);
    const { mean, low, high } = (kind === 'money' ? estimateMoney : estimateMean)(values);
    // An interval is cut off where its figure ends. Only `vcg-forced` pays less than nothing.
    const [least, most] = [Math.min(...values) < 0 ? -Infinity : 0, kind === 'money' ? Infinity : tasks];
    return [figure, { mean, low: Math.max(least, low), high: Math.min(most, high) }];
  });
  const metrics = Object.fromEntries(estimates.filter(([, estimate]) => estimate)) as Way['metrics'];
  return { name, title: WAYS[name], settings, metrics, samples };
}

async function buy(runner: Runner, base: Campaign, ways: [WayName, Settings][], seeds: number[]): Promise<Way[]> {
  const batches = ways.map(([, settings]) => ({ campaign: changed(base, settings), seeds }));
  const runs = await runner.measure(batches, 'Comparing the ways of buying');
  return ways.map(([name, settings], at) => {
    const samples = runs[at].map((run) => ({ seed: run.seed, ...purchaseOf(batches[at].campaign, run) }));
    return summarise(name, settings, samples);
  });
}

const seedsIn = ({ samples }: Way): number[] => samples.map(({ seed }) => seed);

const outcomeOf = ({ metrics }: Way): string =>
  `${formatMoney(metrics.totalCost.mean)} for ${formatAmount('count', metrics.tasksDone.mean)} tasks`;

/** Vans are held to no budget, so an auction that falls short is also tried with an ample one. */
async function budgetNotes(
  runner: Runner,
  campaign: Campaign,
  auction: Way,
  ways: Way[],
  paid: Units,
): Promise<Note[]> {
  const { tasksDone, tasksMissed } = auction.metrics;
  const budget = Math.min(MOST_MONEY, Math.ceil(AMPLE * paid * (tasksDone.mean + tasksMissed.mean)));
  if (budget <= campaign.budget || ways.every(({ samples }) => doesTheJob(auction.samples, samples))) return [];
  const [ample] = await buy(runner, campaign, [['auction', { ...auction.settings, budget }]], seedsIn(auction));
  if (ample.metrics.tasksDone.mean === 0 || doesTheJob(auction.samples, ample.samples)) return [];
  return [
    say`The budget of ${formatMoney(campaign.budget)} holds drivers back, and does not apply to vans. With a Budget${setting('budget', budget)} of ${formatMoney(budget)} the auction costs ${outcomeOf(ample)}.`,
  ];
}

/** What the cheapest way costs if a detour must be paid like any other task. */
async function rewardNotes(runner: Runner, campaign: Campaign, best: Way | undefined): Promise<Note[]> {
  const { detours, sensing } = campaign;
  if (!best || best.name === 'vans' || detours.maxDelaySeconds === 0 || detours.baseReward >= sensing.baseReward)
    return [];
  const settings = { ...best.settings, 'detours.baseReward': sensing.baseReward };
  const [inFull] = await buy(runner, campaign, [[best.name, settings]], seedsIn(best));
  return [
    say`That rests on an assumed base reward of ${formatMoney(detours.baseReward)} for a detour. At the ${formatMoney(sensing.baseReward)} that idle drivers get, it costs ${outcomeOf(inFull)}.${remedy('detours.baseReward', sensing.baseReward)}`,
  ];
}

export async function compareWays(
  runner: Runner,
  campaign: Campaign,
  range: SeedRange,
): Promise<Omit<WaysCompared, 'currency' | 'generated'>> {
  runner.check(campaign);
  const mechanism = campaign.mechanism === 'flat' ? 'reserve' : campaign.mechanism;
  const byAuction = { procurement: 'auction', mechanism };
  const tuning = { first: range.first + range.count, count: Math.min(MOST_TUNING_SEEDS, range.count) };
  const [{ samples: trial }] = await buy(runner, campaign, [['auction', byAuction]], seedsOf(tuning));
  if (trial.every((run) => run.tasksDone + run.tasksMissed === 0))
    throw new UserError('The campaign has no tasks, so there is nothing to buy.');
  const paid = meanOf(trial, 'spent') / meanOf(trial, 'tasksDone') || campaign.flatPrice;
  const price = await bestFlatPrice(runner, campaign, paid, seedsOf(tuning));

  const designs: [WayName, Settings][] = [
    ['vans', { procurement: 'vans' }],
    ['flat', flatAt(price)],
    ['auction', byAuction],
    ['mix', { procurement: 'mix', mechanism }],
  ];
  const ways = await buy(runner, campaign, designs, seedsOf(range));
  const verdict = cheapestOf(ways);
  const best = ways.find(({ name }) => name === verdict.cheapest);
  const notes = [
    ...(await rewardNotes(runner, campaign, best)),
    ...(await budgetNotes(runner, campaign, ways[2], ways, paid)),
    ...runner.warningsOf(changed(campaign, (best ?? ways[0]).settings)),
  ];
  return { ...verdict, seeds: range, flatPrice: { price, seeds: tuning }, ways, ...reported('warnings', notes) };
}
