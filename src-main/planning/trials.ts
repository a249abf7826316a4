/** Tries budgets, or numbers of Type-B vehicles, against the planner's target. */
import type { Campaign } from '../../src-shared/campaign.ts';
import type { Sample, SeedRange } from '../../src-shared/estimates.ts';
import { MOST_MONEY } from '../../src-shared/fields.ts';
import { formatMoney, toCents, toUnits } from '../../src-shared/money.ts';
import type { Question, Trial } from '../../src-shared/plan.ts';
import { counted } from '../../src-shared/text.ts';
import { changed, seedsOf, withoutAuctions, type Runner } from './runner.ts';
import { estimateDifferences, estimateMetrics, estimateShare } from './statistics.ts';

/** So that 68 of 80 counts as 85%, however the division rounds. */
const ROUNDING = 1e-9;

export function reaches(share: number, target: number): boolean {
  return share >= target - ROUNDING;
}

/** The quantity that the planner moves. */
export interface Lever {
  most: number;
  settingsAt: (value: number) => Record<string, number>;
  /** The nearest value at or above this one that is worth telling apart. */
  roundUp: (value: number) => number;
  /** `a budget of 1,400.00` */
  describe: (value: number) => string;
}

/** To three figures: runs cannot tell finer budgets apart. */
function roundBudgetUp(budget: number): number {
  const cents = toCents(budget);
  const step = 10 ** Math.max(0, String(cents).length - 3);
  return toUnits(Math.ceil(cents / step) * step);
}

function leverOf({ fleet }: Campaign, { find, most }: Question): Lever {
  if (find === 'budget') {
    return {
      most: toUnits(toCents(most ?? MOST_MONEY)),
      settingsAt: (budget) => ({ budget }),
      roundUp: roundBudgetUp,
      describe: (budget) => (budget === MOST_MONEY ? 'an unlimited budget' : `a budget of ${formatMoney(budget)}`),
    };
  }
  const vehicles = fleet.typeA + fleet.typeB;
  return {
    most: Math.min(vehicles, Math.floor(most ?? vehicles)),
    settingsAt: (typeB) => ({ 'fleet.typeB': typeB, 'fleet.typeA': vehicles - typeB }),
    roundUp: Math.ceil,
    describe: (typeB) => `${counted(typeB, 'Type-B vehicle')} in a fleet of ${vehicles}`,
  };
}

export class Trials {
  readonly runner: Runner;
  readonly question: Question;
  readonly lever: Lever;
  private readonly campaign: Campaign;

  constructor(runner: Runner, campaign: Campaign, question: Question) {
    this.runner = runner;
    this.campaign = campaign;
    this.question = question;
    this.lever = leverOf(campaign, question);
  }

  campaignAt(value: number): Campaign {
    return changed(this.campaign, this.lever.settingsAt(value));
  }

  /** Enough runs met the target, whatever riders waited. */
  completes({ chance }: Pick<Trial, 'chance'>): boolean {
    return reaches(chance.mean, this.question.confidence);
  }

  async run(values: number[], range: SeedRange, stage: string): Promise<Trial[]> {
    const seeds = seedsOf(range);
    const campaigns = values.map((value) => this.campaignAt(value));
    // Without auctions the budget is never read, so every budget shares one set of these runs.
    const undisturbed = campaigns.map((campaign) => changed(campaign, { ...withoutAuctions(campaign), budget: 0 }));
    const batches = [...campaigns, ...undisturbed].map((campaign) => ({ campaign, seeds }));
    const samples = await this.runner.measure(batches, stage);
    return values.map((value, at) => this.judge(value, range, samples[at], samples[values.length + at]));
  }

  private judge(value: number, seeds: SeedRange, samples: Sample[], undisturbed: Sample[]): Trial {
    const { completion, confidence, maxAddedWaitSeconds = Infinity } = this.question;
    // The VCG mechanisms ignore the budget. Without the second test, any budget at all would do for them.
    const met = samples.filter((run) => reaches(run.completionRate, completion) && run.remainingBudget >= 0);
    const chance = estimateShare(met.length, samples.length);
    const bestFirst = samples.map((run) => (run.remainingBudget >= 0 ? run.completionRate : 0)).sort((a, b) => b - a);
    const reachableCompletion = bestFirst.find((_, at) => reaches((at + 1) / samples.length, confidence)) ?? 0;
    const addedWaitSeconds = estimateDifferences(samples, undisturbed).meanWaitSeconds;
    const passed = this.completes({ chance }) && addedWaitSeconds.mean <= maxAddedWaitSeconds;
    const metrics = estimateMetrics(samples);
    return {
      value,
      seeds,
      runsMeetingTarget: met.length,
      chance,
      reachableCompletion,
      addedWaitSeconds,
      passed,
      metrics,
    };
  }
}
