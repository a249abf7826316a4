/** Says what keeps a target out of reach, by running the campaign again with one constraint after another taken away. */
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { MOST_MONEY } from '../../../src-shared/fields.ts';
import type { Constraint, Trial, WhatIf } from '../../../src-shared/studies/plan.ts';
import { changed, seedsOf } from '../runner.ts';
import { estimateMetrics, estimateShare } from '../statistics.ts';
import type { Trials } from './trials.ts';

type Liftable = Exclude<Constraint, 'added-wait' | 'schedule'>;

/** Per km: the most that a campaign may give. */
const PROHIBITIVE = 100_000;
const MOST_SPARE_DRIVERS = 300;
/** In the completion rate. */
const MATERIAL_GAIN = 0.05;

const LIFTED: Record<Liftable, string> = {
  budget: 'an unlimited budget',
  'idle-drivers': 'idle Type-B drivers to spare',
  'cheaper-by-dedicated': 'no task left to a cheaper dedicated vehicle',
  vans: 'no limit on vans or their shifts',
};

function lifting(constraint: Liftable, { fleet }: Campaign, tasks: number): Record<string, unknown> {
  if (constraint === 'budget') return { budget: MOST_MONEY };
  if (constraint === 'vans') return { 'vans.count': undefined, 'vans.maxShiftMinutes': undefined };
  if (constraint === 'cheaper-by-dedicated') return { 'sensing.dedicatedPerKm': PROHIBITIVE };
  // With no riders, every driver is idle. Few are needed, so they are no nearer to the tasks than they must be.
  const needed = Math.min(MOST_SPARE_DRIVERS, Math.ceil(tasks / 2));
  return { 'demand.requests': 0, 'fleet.typeB': Math.max(fleet.typeB, needed), 'release.minIdleDrivers': 1 };
}

function constraintsOn({ budget, procurement, vans }: Campaign): Liftable[] {
  const applies: Record<Liftable, boolean> = {
    budget: procurement !== 'vans' && budget < MOST_MONEY,
    'idle-drivers': procurement !== 'vans',
    'cheaper-by-dedicated': procurement === 'auction',
    vans: procurement !== 'auction' && (vans.count ?? vans.maxShiftMinutes) !== undefined,
  };
  return (Object.keys(applies) as Liftable[]).filter((constraint) => applies[constraint]);
}

async function whatIf(trials: Trials, nearest: Trial, lifts: Liftable[][]): Promise<WhatIf[]> {
  const campaign = trials.campaignAt(nearest.value);
  const batches = lifts.map((lifted) => {
    const changes = lifted.map((constraint) => lifting(constraint, campaign, nearest.metrics.tasks.mean));
    return { campaign: changes.reduce<Campaign>(changed, campaign), seeds: seedsOf(nearest.seeds) };
  });
  const samples = await trials.runner.measure(batches, 'Finding what binds');
  return lifts.map((lifted, at) => {
    const met = samples[at].filter((run) => trials.onTarget(trials.completionOf(run)));
    const chance = estimateShare(met.length, nearest.seeds.count);
    const description = `With ${new Intl.ListFormat('en-GB').format(lifted.map((constraint) => LIFTED[constraint]))}`;
    const completionRate = trials.completionIn(estimateMetrics(samples[at]));
    return { lifted, description, completionRate, chance, passed: trials.completes({ chance }) };
  });
}

export interface Diagnosis {
  binding: Constraint[];
  whatIf: WhatIf[];
}

/** Completion can fall again as the budget grows, so an unlimited one may miss what `budget` meets. */
async function withBudget(trials: Trials, budget: number, { seeds }: Trial): Promise<WhatIf> {
  const [{ metrics, chance, passed }] = await trials.run([budget], seeds, 'Finding what binds');
  const description = `With ${trials.lever.describe(budget)}`;
  return { lifted: ['budget'], description, completionRate: trials.completionIn(metrics), chance, passed };
}

/**
 * `nearest` is the trial that came closest; the experiments use its seeds, on which the target was missed. `beyond` is a
 * value above the question's limit that meets it.
 */
export async function diagnose(trials: Trials, nearest: Trial, beyond?: number): Promise<Diagnosis> {
  if (trials.completes(nearest)) return { binding: ['added-wait'], whatIf: [] };
  if (beyond !== undefined && trials.question.find === 'budget')
    return { binding: ['budget'], whatIf: [await withBudget(trials, beyond, nearest)] };
  const constraints = constraintsOn(trials.campaignAt(nearest.value));
  const subsets = constraints.reduce<Liftable[][]>((sets, one) => [...sets, ...sets.map((set) => [...set, one])], [[]]);
  const tried: WhatIf[] = [];
  // The fewest constraints whose lifting meets the target are the ones that bind.
  for (let size = 1; size <= constraints.length; size++) {
    const lifts = subsets.filter((set) => set.length === size);
    const results = await whatIf(trials, nearest, lifts);
    tried.push(...results);
    const passed = results.filter((result) => result.passed);
    const [best] = passed.sort((a, b) => b.completionRate.mean - a.completionRate.mean);
    if (best) return { binding: best.lifted, whatIf: tried };
  }
  // None is enough, so time runs out too. Those that would still help much are named with it.
  const most = Math.max(...tried.map(({ completionRate }) => completionRate.mean));
  const helps = most - trials.meanCompletion(nearest) >= MATERIAL_GAIN;
  const fewest = tried.find(({ completionRate }) => helps && completionRate.mean > most - MATERIAL_GAIN);
  return { binding: [...(fewest?.lifted ?? []), 'schedule'], whatIf: tried };
}
