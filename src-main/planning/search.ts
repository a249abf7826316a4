/**
 * Finds the smallest value that meets the target. More is not always better, so a scan of the whole range comes first,
 * and halving only narrows the gap below the first value that passes.
 */
import type { SeedRange } from '../../src-shared/estimates.ts';
import type { Trial } from '../../src-shared/plan.ts';
import type { Trials } from './trials.ts';

/** Of what an unlimited budget spends. */
const BUDGET_SCAN = [0, 0.25, 0.5, 0.75, 1, 1.25];
/** Of the fleet. */
const FLEET_SCAN = [0, 0.05, 0.1, 0.2, 0.35, 0.6];
/** A gap smaller than this share of the value is lost in the noise. */
const RESOLUTION = 0.01;

export class Search {
  readonly seeds: SeedRange;
  /** Rising. */
  readonly curve: Trial[] = [];
  private readonly trials: Trials;

  constructor(trials: Trials, seeds: SeedRange) {
    this.trials = trials;
    this.seeds = seeds;
  }

  /** The smallest value that passes on the search's seeds, if any does. */
  get smallest(): Trial | undefined {
    return this.curve.find((trial) => trial.passed);
  }

  async run(): Promise<this> {
    await this.scan();
    // A limit on the wait can leave only a narrow band, which starts where completion first suffices.
    await this.narrow((trial) => this.trials.completes(trial));
    await this.narrow((trial) => trial.passed);
    return this;
  }

  private async tryOut(values: number[], stage: string): Promise<void> {
    const untried = [...new Set(values)].filter((value) => !this.curve.some((trial) => trial.value === value));
    this.curve.push(...(await this.trials.run(untried, this.seeds, stage)));
    this.curve.sort((a, b) => a.value - b.value);
  }

  private async scan(): Promise<void> {
    const { lever, question } = this.trials;
    await this.tryOut([lever.most], `Trying ${lever.describe(lever.most)}`);
    const [shares, scale] =
      question.find === 'budget' ? [BUDGET_SCAN, this.curve[0].metrics.spent.mean] : [FLEET_SCAN, lever.most];
    const values = shares.map((share) => Math.min(lever.most, lever.roundUp(share * scale)));
    await this.tryOut(values, 'Scanning the range');
  }

  private async narrow(suffices: (trial: Trial) => boolean): Promise<void> {
    const { lever } = this.trials;
    for (;;) {
      const first = this.curve.findIndex(suffices);
      if (first < 1) return;
      const [below, above] = [this.curve[first - 1].value, this.curve[first].value];
      // The gap up to an unlimited budget is crossed by doubling, not by halving.
      const middle = Math.min((below + above) / 2, 2 * below || Infinity);
      const value = lever.roundUp(middle);
      if (value <= below || value >= above || above - below <= RESOLUTION * above) return;
      await this.tryOut([value], `Trying ${lever.describe(value)}`);
    }
  }
}
