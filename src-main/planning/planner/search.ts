/**
 * Finds the smallest value that meets the target. More is not always better, so the search climbs through fixed stops,
 * and halves every gap with an end near the target, whether or not either end passes.
 */
import type { SeedRange } from '../../../src-shared/studies/estimates.ts';
import type { Trial } from '../../../src-shared/studies/plan.ts';
import { seedsOf } from '../runner.ts';
import type { Look, Trials } from './trials.ts';

/** Of what an unlimited budget spends. */
const BUDGET_STOPS = [0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 2];
/** Of the fleet. */
const FLEET_STOPS = [0, 0.05, 0.1, 0.2, 0.35, 0.6];
/** The narrowest gap worth halving, as a share of its upper end. */
const FINEST = {
  /** Just below a value that completes enough. */
  edge: 0.005,
  budget: 0.01,
  fleet: 0.05,
  /** Beyond the last stop, where a budget changes little. */
  ample: 0.25,
};
/** Completion can rise within a gap: by chance, by a task or two and this much more, */
const CHANCE_RISE = 0.01;
/** and over a hump, by this much for each share of the value that the gap spans. */
const HUMP_RISE = 0.25;
/** Rounds of halving on both sides of the value that completes most. */
const PEAK_ROUNDS = 3;

interface Ground {
  /** Rising. */
  stops: number[];
  /** How far below the target a value may fall and still count as near. Null to halve only below one that completes. */
  slack: number | null;
}

export class Search {
  readonly seeds: SeedRange;
  private readonly trials: Trials;
  private readonly ground: Ground;
  private readonly looks = new Map<number, Look>();
  /** The values that the curve shows. */
  private readonly shown: Set<number>;
  /** The seeds that missed most recently come first. */
  private order: number[];

  private constructor(trials: Trials, seeds: SeedRange, ground: Ground) {
    this.trials = trials;
    this.seeds = seeds;
    this.ground = ground;
    this.shown = new Set(ground.stops);
    this.order = seedsOf(seeds);
  }

  /** The stops do not depend on `most`, which only cuts them short. */
  static async upTo(trials: Trials, seeds: SeedRange, most: number): Promise<Search> {
    const { lever, question } = trials;
    const [{ metrics }] = await trials.run([lever.top], seeds, `Trying ${lever.describe(lever.top)}`);
    const [shares, scale] = question.find === 'budget' ? [BUDGET_STOPS, metrics.spent.mean] : [FLEET_STOPS, lever.top];
    const below = shares.map((share) => lever.roundUp(share * scale)).filter((value) => value < most);
    return new Search(trials, seeds, {
      stops: [...new Set([...below, most])],
      slack: CHANCE_RISE + 2 / metrics.tasks.mean,
    });
  }

  /** A search of the values on this one's curve, on more seeds. */
  again(count: number): Search {
    return new Search(this.trials, { ...this.seeds, count }, { stops: this.shownValues(), slack: null });
  }

  /** The smallest value from `least` on that passes on the search's seeds. */
  async smallest(least = 0): Promise<number | undefined> {
    let below: Look | undefined;
    for (const value of [least, ...this.ground.stops.filter((stop) => stop > least)]) {
      const above = await this.look(value);
      const found = (below && (await this.between(below, above))) ?? (above.passed ? value : undefined);
      if (found !== undefined) {
        this.shown.add(found);
        return found;
      }
      below = above;
    }
    return undefined;
  }

  /** Adds the values around the one that completes most to the curve. */
  async findPeak(): Promise<void> {
    for (let round = 0; round < PEAK_ROUNDS; round++) {
      const curve = await this.curve();
      const peak = bestOf(this.trials, curve);
      const at = curve.indexOf(peak);
      for (const side of [curve[at - 1], curve[at + 1]]) {
        if (!side || this.trials.meanCompletion(side) === this.trials.meanCompletion(peak)) continue;
        const middle = this.middleOf(Math.min(side.value, peak.value), Math.max(side.value, peak.value));
        if (middle !== undefined) this.shown.add(middle);
      }
    }
  }

  /** The stops, and the values that settled something, each on all the seeds. Rising. */
  curve(most = Infinity): Promise<Trial[]> {
    const values = this.shownValues().filter((value) => value <= most);
    return this.trials.run(values, this.seeds, 'Drawing the curve');
  }

  private shownValues(): number[] {
    return [...this.shown].sort((a, b) => a - b);
  }

  private async look(value: number): Promise<Look> {
    const { trials, seeds, order } = this;
    const look =
      this.looks.get(value) ?? (await trials.look(value, seeds, `Trying ${trials.lever.describe(value)}`, order));
    this.looks.set(value, look);
    const missed = [...look.runs].filter(([, { score }]) => !trials.onTarget(score));
    this.order = [...new Set([...missed.sort((a, b) => a[1].score - b[1].score).map(([seed]) => seed), ...order])];
    return look;
  }

  private middleOf(below: number, above: number): number | undefined {
    // The gap up to an unlimited budget is crossed by doubling, not by halving.
    const middle = this.trials.lever.roundUp(Math.min((below + above) / 2, 2 * below || Infinity));
    return middle > below && middle < above ? middle : undefined;
  }

  /** The smallest value that passes strictly between the two. `below` does not. */
  private async between(below: Look, above: Look): Promise<number | undefined> {
    // A limit on the wait can leave only a narrow band, which starts where completion first suffices.
    const isEdge = above.passed || (above.completes && !below.completes);
    const span = (above.value - below.value) / above.value;
    const value = this.middleOf(below.value, above.value);
    if (value === undefined || !(isEdge ? span > FINEST.edge : this.mayHideOne(below, above, span))) {
      if (isEdge) this.shown.add(below.value).add(above.value);
      return undefined;
    }
    const middle = await this.look(value);
    return (await this.between(below, middle)) ?? (middle.passed ? value : this.between(middle, above));
  }

  private mayHideOne(below: Look, above: Look, span: number): boolean {
    const { slack, stops } = this.ground;
    const { question, lever } = this.trials;
    const isAmple = stops.at(-1) === lever.top && below.value >= (stops.at(-2) ?? 0);
    const finest = question.find !== 'budget' ? FINEST.fleet : isAmple ? FINEST.ample : FINEST.budget;
    // Shares of a value never run out on the way down to nothing.
    if (slack === null || span <= finest || above.value <= FINEST.budget * stops[1]) return false;
    const isNear = ({ reachable, delays }: Look): boolean =>
      !delays && this.trials.onTarget(reachable + slack + HUMP_RISE * span);
    return (isNear(below) || isNear(above)) && !runAlike(below, above);
  }
}

/** Where the runs at both ends are the same, the value does not bind. */
function runAlike(one: Look, other: Look): boolean {
  const shared = [...one.runs].filter(([seed]) => other.runs.has(seed));
  return (
    shared.length > 0 &&
    shared.every(
      ([seed, { score, spent }]) => other.runs.get(seed)?.score === score && other.runs.get(seed)?.spent === spent,
    )
  );
}

/** The trial that completes most, and among equals the largest. */
export function bestOf(trials: Trials, curve: Trial[]): Trial {
  return curve.reduce((best, trial) => (trials.meanCompletion(trial) >= trials.meanCompletion(best) ? trial : best));
}
