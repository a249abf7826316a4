/** Tries budgets, or numbers of Type-B vehicles, against the planner's target. */
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { MOST_MONEY } from '../../../src-shared/fields.ts';
import { formatMoney, toCents, toUnits } from '../../../src-shared/money.ts';
import type { Estimate, Estimates, Sample, SeedRange } from '../../../src-shared/studies/estimates.ts';
import type { Question, Trial } from '../../../src-shared/studies/plan.ts';
import { counted } from '../../../src-shared/text.ts';
import { changed, seedsOf, withoutAuctions, type Runner } from '../runner.ts';
import { estimateDifferences, estimateMetrics, estimateShare } from '../statistics.ts';

/** So that 68 of 80 counts as 85%, however the division rounds. */
const ROUNDING = 1e-9;

function reaches(share: number, target: number): boolean {
  return share >= target - ROUNDING;
}

/** The quantity that the planner moves. */
export interface Lever {
  /** The largest value that there is, and the largest that the question allows. */
  top: number;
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
      top: MOST_MONEY,
      most: toUnits(toCents(most ?? MOST_MONEY)),
      settingsAt: (budget) => ({ budget }),
      roundUp: roundBudgetUp,
      describe: (budget) => (budget === MOST_MONEY ? 'an unlimited budget' : `a budget of ${formatMoney(budget)}`),
    };
  }
  const vehicles = fleet.typeA + fleet.typeB;
  return {
    top: vehicles,
    most: Math.min(vehicles, Math.floor(most ?? vehicles)),
    settingsAt: (typeB) => ({ 'fleet.typeB': typeB, 'fleet.typeA': vehicles - typeB }),
    roundUp: Math.ceil,
    describe: (typeB) => `${counted(typeB, 'Type-B vehicle')} in a fleet of ${vehicles}`,
  };
}

/** What a value showed on as many seeds as it took to decide it. */
export interface Look {
  value: number;
  /** By seed, for the runs that were made. */
  runs: Map<number, { score: number; spent: number }>;
  /** At most this completion is reached by enough runs. */
  reachable: number;
  /** Enough runs met the target, whatever riders waited. */
  completes: boolean;
  /** Riders wait too long, by more than sampling error. */
  delays: boolean;
  passed: boolean;
}

export class Trials {
  /** The figure that the target is set on. Nothing else in the planner names it. */
  readonly metric: 'completionRate' | 'doneRate';
  readonly runner: Runner;
  readonly question: Question;
  readonly lever: Lever;
  private readonly campaign: Campaign;

  constructor(runner: Runner, campaign: Campaign, question: Question) {
    this.runner = runner;
    this.campaign = campaign;
    this.question = question;
    this.metric = campaign.procurement === 'auction' ? 'completionRate' : 'doneRate';
    this.lever = leverOf(campaign, question);
  }

  withTarget(completion: number): Trials {
    return new Trials(this.runner, this.campaign, { ...this.question, completion });
  }

  campaignAt(value: number): Campaign {
    return changed(this.campaign, this.lever.settingsAt(value));
  }

  /** Enough runs met the target, whatever riders waited. */
  completes({ chance }: Pick<Trial, 'chance'>): boolean {
    return reaches(chance.mean, this.question.confidence);
  }

  onTarget(completion: number): boolean {
    return reaches(completion, this.question.completion);
  }

  completionOf(run: Sample): number {
    return run[this.metric] as number;
  }

  completionIn(metrics: Estimates): Estimate {
    return metrics[this.metric] as Estimate;
  }

  meanCompletion({ metrics }: Pick<Trial, 'metrics'>): number {
    return this.completionIn(metrics).mean;
  }

  /**
   * The verdict of `run`, in fewer runs: it stops once too many have missed. `order` holds the seeds of `range`, and the
   * earlier the hard ones come, the sooner that is.
   */
  async look(value: number, range: SeedRange, stage: string, order = seedsOf(range)): Promise<Look> {
    const campaign = this.campaignAt(value);
    const mayMiss = range.count - this.runsNeeded(range.count);
    const runs: Look['runs'] = new Map();
    let missed = 0;
    while (missed <= mayMiss && runs.size < order.length) {
      // Batches grow, so that a value which passes keeps every thread busy.
      const seeds = order.slice(runs.size, runs.size + Math.max(mayMiss + 1 - missed, Math.ceil(runs.size / 2)));
      const [samples] = await this.runner.measure([{ campaign, seeds }], stage);
      for (const run of samples) runs.set(run.seed, { score: this.scoreOf(run), spent: run.spent });
      missed += samples.filter((run) => !this.onTarget(this.scoreOf(run))).length;
    }
    const reachable = Array.from(runs.values(), ({ score }) => score).sort((a, b) => a - b)[mayMiss];
    const completes = missed <= mayMiss;
    const { maxAddedWaitSeconds: limit } = this.question;
    if (!completes || limit === undefined)
      return { value, runs, reachable, completes, delays: false, passed: completes };
    const [{ passed, addedWaitSeconds }] = await this.run([value], range, stage);
    return { value, runs, reachable, completes, delays: addedWaitSeconds.low > limit, passed };
  }

  async run(values: number[], range: SeedRange, stage: string): Promise<Trial[]> {
    const seeds = seedsOf(range);
    const campaigns = values.map((value) => this.campaignAt(value));
    // Without auctions the budget is never read, so every budget shares one set of these runs. Vans delay no rider.
    const undisturbed = campaigns.map((campaign) =>
      changed(campaign, { ...withoutAuctions(campaign), budget: 0, procurement: 'auction' }),
    );
    const batches = [...campaigns, ...undisturbed].map((campaign) => ({ campaign, seeds }));
    const samples = await this.runner.measure(batches, stage);
    return values.map((value, at) => this.judge(value, range, samples[at], samples[values.length + at]));
  }

  /** The VCG mechanisms ignore the budget. If a deficit did not count as nothing done, any budget would do for them. */
  private scoreOf(run: Sample): number {
    return run.remainingBudget >= 0 ? this.completionOf(run) : 0;
  }

  private runsNeeded(count: number): number {
    return Math.max(1, Math.ceil(count * (this.question.confidence - ROUNDING)));
  }

  private judge(value: number, seeds: SeedRange, samples: Sample[], undisturbed: Sample[]): Trial {
    const { maxAddedWaitSeconds = Infinity } = this.question;
    const bestFirst = samples.map((run) => this.scoreOf(run)).sort((a, b) => b - a);
    const met = bestFirst.filter((score) => this.onTarget(score));
    const chance = estimateShare(met.length, samples.length);
    const reachableCompletion = bestFirst[this.runsNeeded(samples.length) - 1];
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
