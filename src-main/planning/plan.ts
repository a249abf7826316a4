/** The planner: searches on one set of seeds, and gives only an answer that other seeds confirm. */
import type { Campaign } from '../../src-shared/campaign.ts';
import { UserError } from '../../src-shared/errors.ts';
import type { SeedRange } from '../../src-shared/estimates.ts';
import { formatDifference } from '../../src-shared/figures.ts';
import type { Constraint, Plan, Question, Trial } from '../../src-shared/plan.ts';
import { counted, formatPercent } from '../../src-shared/text.ts';
import { diagnose } from './binding.ts';
import { findProspects } from './prospects.ts';
import { seedsOf, type Runner } from './runner.ts';
import { Search } from './search.ts';
import { Trials } from './trials.ts';

/** Each rejection doubles the step, so the last candidate is about twice the first. */
const STEPS_UP = [0.02, 0.04, 0.08, 0.16, 0.32];
const CONFIRMING_PER_SEARCH_SEED = 2.5;
/** Before a narrow miss is called a miss, the search is repeated on this many times the seeds. */
const SECOND_LOOK = 3;

/** Enough that about four runs may miss the target, within what a person will wait for. */
function defaultSeeds(confidence: number): number {
  return Math.min(200, Math.max(40, Math.round(4 / (1 - confidence))));
}

interface Attempt {
  trial: Trial;
  prospects: Plan['prospects'];
}

async function prospectsAt(trials: Trials, value: number, range: SeedRange, stage: string): Promise<Plan['prospects']> {
  const batch = { campaign: trials.campaignAt(value), seeds: seedsOf(range) };
  return { value, runs: range.count, ...(await findProspects(trials.runner, batch, stage)) };
}

/** Every attempt has seeds of its own: a value is never confirmed by seeds that helped to choose it. */
async function confirm(trials: Trials, proposed: number, { first, count }: SeedRange): Promise<Attempt[]> {
  const { lever } = trials;

  const attempts: Attempt[] = [];
  for (let value = proposed; ;) {
    const range = { first: first + attempts.length * count, count };
    const stage = `Confirming ${lever.describe(value)} on fresh seeds`;
    const prospects = await prospectsAt(trials, value, range, stage);
    const [trial] = await trials.run([value], range, stage);
    const step = STEPS_UP.at(attempts.length);
    attempts.push({ trial, prospects });
    // Where completion suffices and only the wait fails, more sensing is no cure.
    if (trials.completes(trial) || step === undefined || value >= lever.most) return attempts;
    value = Math.min(lever.most, lever.roundUp(Math.max(value * (1 + step), value + 0.01)));
  }
}

/** The least wait among those that complete enough. Failing that, the largest budget, or the fleet that does best. */
function nearestOf(trials: Trials, curve: Trial[]): Trial {
  const completing = curve.filter((trial) => trials.completes(trial));
  if (completing.length > 0) return completing.sort((a, b) => a.addedWaitSeconds.mean - b.addedWaitSeconds.mean)[0];
  const largestFirst = curve.toReversed();
  if (trials.question.find === 'budget') return largestFirst[0];
  const completion = (trial: Trial): number => trial.metrics.completionRate.mean;
  return largestFirst.sort((a, b) => b.chance.mean - a.chance.mean || completion(b) - completion(a))[0];
}

/** It missed the confidence asked for, but by no more than bad luck with the seeds could explain. */
function narrowMiss(trials: Trials, trial: Trial): boolean {
  return !trials.completes(trial) && trial.chance.high >= trials.question.confidence;
}

async function searchFor(trials: Trials, seeds: SeedRange): Promise<Search> {
  const search = await new Search(trials, seeds).run();
  if (search.smallest || !narrowMiss(trials, nearestOf(trials, search.curve))) return search;
  return new Search(trials, { ...seeds, count: SECOND_LOOK * seeds.count }).run();
}

const CAUSES: Record<Constraint, string> = {
  budget: 'the budget is too small',
  'idle-drivers': 'too few Type-B drivers are idle',
  'cheaper-by-dedicated': 'too many tasks are cheaper by dedicated vehicle',
  'added-wait': 'riders would wait longer than the limit allows',
  schedule: 'the window is too short, given any stops, release times, deadlines, holds and limit on tasks per cycle',
};

function outcomeOf({ lever, question }: Trials, trial: Trial, kind: string): string {
  const { value, runsMeetingTarget, seeds, addedWaitSeconds, metrics } = trial;
  const wait = formatDifference('seconds', addedWaitSeconds.mean);
  return (
    `With ${lever.describe(value)}, drivers complete at least ${formatPercent(question.completion)} of the tasks ` +
    `within budget in ${runsMeetingTarget} of ${counted(seeds.count, kind)}. ` +
    `On average they complete ${formatPercent(metrics.completionRate.mean)}, and riders’ wait changes by ${wait}.`
  );
}

/** Rounded down, so that the runs do reach it. One far below the target would be no answer to the question. */
function lowerTarget(trials: Trials, nearest: Trial): string {
  const percent = Math.floor(100 * nearest.reachableCompletion + 1e-6);
  const near = nearest.reachableCompletion >= trials.question.completion / 3;
  return !near || trials.completes(nearest) ? '' : ` Enough runs reach ${percent}%, so try that target.`;
}

export async function makePlan(
  runner: Runner,
  campaign: Campaign,
  question: Question,
  seeds = defaultSeeds(question.confidence),
): Promise<Omit<Plan, 'currency' | 'generated'>> {
  runner.check(campaign);
  const trials = new Trials(runner, campaign, question);
  const [[probe]] = await runner.measure([{ campaign, seeds: [campaign.seed] }], 'Running the campaign');
  if (probe.tasks === 0) throw new UserError('The campaign has no tasks, so there is nothing to plan for.');

  const search = await searchFor(trials, { first: campaign.seed, count: seeds });
  const proposed = search.smallest;
  const attempts = proposed
    ? await confirm(trials, proposed.value, {
        first: campaign.seed + search.seeds.count,
        count: Math.ceil(CONFIRMING_PER_SEARCH_SEED * seeds),
      })
    : [];
  const last = attempts.at(-1);
  const evidence = {
    rejected: attempts.map(({ trial }) => trial).filter((trial) => !trial.passed),
    curve: search.curve,
  };

  if (last?.trial.passed) {
    const { trial, prospects } = last;
    const answer = trials.campaignAt(trial.value);
    return {
      feasible: true,
      budget: answer.budget,
      typeB: answer.fleet.typeB,
      settings: trials.lever.settingsAt(trial.value),
      question,
      explanation: outcomeOf(trials, trial, 'fresh run'),
      binding: [],
      whatIf: [],
      confirmation: trial,
      ...evidence,
      prospects,
      warnings: runner.warningsOf(answer),
    };
  }

  const nearest = last?.trial ?? nearestOf(trials, search.curve);
  const diagnosis = await diagnose(trials, nearest);
  const verdict = narrowMiss(trials, nearest) ? 'is missed, though within sampling error' : 'cannot be met';
  const causes = diagnosis.binding.map((constraint) => CAUSES[constraint]).join('; and ');
  return {
    feasible: false,
    budget: null,
    typeB: null,
    settings: null,
    question,
    explanation: `The target ${verdict}: ${causes}. ${outcomeOf(trials, nearest, last ? 'fresh run' : 'run')}${lowerTarget(trials, nearest)}`,
    ...diagnosis,
    confirmation: null,
    ...evidence,
    prospects: last?.prospects ?? (await prospectsAt(trials, nearest.value, nearest.seeds, 'Mapping the tasks')),
    warnings: runner.warningsOf(campaign),
  };
}
