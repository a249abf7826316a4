/** Settles one question: searches on one set of seeds, and takes only a value that other seeds confirm. */
import type { SeedRange } from '../../../src-shared/studies/estimates.ts';
import type { Plan, Trial } from '../../../src-shared/studies/plan.ts';
import { bestOf, Search } from './search.ts';
import type { Look, Trials } from './trials.ts';

/** Each rejection doubles the step, so the last candidate is about twice the first. */
const STEPS_UP = [0.02, 0.04, 0.08, 0.16, 0.32];
/** After a long step, the gap down to the last rejected value is halved until it is this share of the answer. */
const CLOSE_ENOUGH = 0.03;
const CONFIRMING_PER_SEARCH_SEED = 2.5;
/** Before a narrow miss is called a miss, the search is repeated on this many times the seeds. */
const SECOND_LOOK = 3;
/** In points of completion. After these, a lower target is sought in steps that double. */
const SINGLE_STEPS_DOWN = 4;

export interface Attempt {
  value: number;
  seeds: SeedRange;
  passed: boolean;
}

export interface Answer {
  search: Search;
  attempts: Attempt[];
  confirmed: boolean;
  /** The value that was confirmed, or else the one that came nearest. */
  value: number;
}

/** It missed the confidence asked for, but by no more than bad luck with the seeds could explain. */
export function narrowMiss(trials: Trials, trial: Trial): boolean {
  return !trials.completes(trial) && trial.chance.high >= trials.question.confidence;
}

/** The least wait among those that complete enough. Failing that, the one that completes most. */
export function nearestOf(trials: Trials, curve: Trial[]): Trial {
  const completing = curve.filter((trial) => trials.completes(trial));
  return completing.sort((a, b) => a.addedWaitSeconds.mean - b.addedWaitSeconds.mean)[0] ?? bestOf(trials, curve);
}

/** Every attempt has seeds of its own: a value is never confirmed by seeds that helped to choose it. */
async function confirm(
  trials: Trials,
  search: Search,
  proposed: number,
  count: number,
  most: number,
): Promise<Attempt[]> {
  const { lever } = trials;
  const attempts: Attempt[] = [];
  const attempt = async (value: number): Promise<Look> => {
    const seeds = { first: search.seeds.first + search.seeds.count + attempts.length * count, count };
    const look = await trials.look(value, seeds, `Confirming ${lever.describe(value)} on fresh seeds`);
    attempts.push({ value, seeds, passed: look.passed });
    return look;
  };
  const above = (value: number, share: number): Promise<number | undefined> =>
    search.smallest(Math.min(most, lever.roundUp(Math.max(value * (1 + share), value + 0.01))));

  let latest = await attempt(proposed);
  let low = proposed;
  for (const step of STEPS_UP) {
    // Where completion suffices and only the wait fails, more sensing is no cure.
    if (latest.completes || latest.value >= most) break;
    low = latest.value;
    // A long step can clear the hump on which the target is met.
    const next = (await above(low, step)) ?? (await above(low, STEPS_UP[0] / 2));
    if (next === undefined) break;
    latest = await attempt(next);
  }
  for (let high = latest.value; latest.passed && high - low > CLOSE_ENOUGH * high;) {
    const middle = await search.smallest(lever.roundUp((low + high) / 2));
    if (middle === undefined || middle <= low || middle >= high) break;
    if ((await attempt(middle)).passed) high = middle;
    else low = middle;
  }
  return attempts;
}

async function answerUpTo(trials: Trials, seeds: SeedRange, most: number): Promise<Answer> {
  let search = await Search.upTo(trials, seeds, most);
  let proposed = await search.smallest();
  if (proposed === undefined) {
    await search.findPeak();
    const curve = await search.curve();
    proposed = curve.find(({ passed }) => passed)?.value;
    const nearest = nearestOf(trials, curve);
    if (proposed === undefined && !trials.completes(nearest) && curve.some((trial) => narrowMiss(trials, trial))) {
      search = search.again(SECOND_LOOK * seeds.count);
      proposed = await search.smallest();
    }
    if (proposed === undefined) return { search, attempts: [], confirmed: false, value: nearest.value };
  }
  const attempts = await confirm(trials, search, proposed, Math.ceil(CONFIRMING_PER_SEARCH_SEED * seeds.count), most);
  const { value, passed } = attempts.findLast((attempt) => attempt.passed) ?? attempts[attempts.length - 1];
  return { search, attempts, confirmed: passed, value };
}

/**
 * The question is settled without its limit first, so that a limit which does not bind cannot move the answer.
 * `beyond` is a confirmed value that the limit rules out.
 */
export async function answer(trials: Trials, seeds: SeedRange): Promise<Answer & { beyond?: number }> {
  const { top, most } = trials.lever;
  const free = await answerUpTo(trials, seeds, top);
  if (free.value <= most) return free;
  return { ...(await answerUpTo(trials, seeds, most)), beyond: free.confirmed ? free.value : undefined };
}

/**
 * The highest whole percentage below the target that the planner confirms when asked for it. One far below the target
 * would be no answer to the question.
 */
export async function lowerTarget(trials: Trials, seeds: SeedRange, curve: Trial[]): Promise<Plan['lowerTarget']> {
  const asked = 100 * trials.question.completion;
  const [lowest, highest] = [asked / 3, Math.ceil(asked - 1e-6) - 1];
  const tryFor = async (percent: number): Promise<Plan['lowerTarget']> => {
    const { confirmed, value } = await answer(trials.withTarget(percent / 100), seeds);
    return confirmed ? { completion: percent / 100, value } : null;
  };
  const reached = Math.max(...curve.map(({ reachableCompletion }) => reachableCompletion));
  let percent = Math.min(highest, Math.floor(100 * reached + 1e-6));
  let found: Plan['lowerTarget'] = null;
  for (let tries = 1; percent >= lowest; percent -= 2 ** Math.max(0, tries++ - SINGLE_STEPS_DOWN)) {
    if ((found = await tryFor(percent))) break;
  }
  for (let higher = found; higher && percent < highest; found = higher ?? found) higher = await tryFor(++percent);
  return found;
}
