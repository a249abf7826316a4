/** The planner: the answer to a question with its evidence, or why there is none and what to ask instead. */
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { reported } from '../../../src-shared/messages.ts';
import { formatMoney } from '../../../src-shared/money.ts';
import { formatDifference } from '../../../src-shared/results/figures.ts';
import type { SeedRange } from '../../../src-shared/studies/estimates.ts';
import type { Constraint, Plan, Question, Trial } from '../../../src-shared/studies/plan.ts';
import { counted, formatPercent } from '../../../src-shared/text.ts';
import { seedsOf, type Runner } from '../runner.ts';
import { answer, lowerTarget, narrowMiss, nearestOf } from './answer.ts';
import { diagnose } from './binding.ts';
import { findProspects } from './prospects.ts';
import { Trials } from './trials.ts';

/** Enough that about four runs may miss the target, within what a person will wait for. */
function defaultSeeds(confidence: number): number {
  return Math.min(200, Math.max(40, Math.round(4 / (1 - confidence))));
}

async function prospectsAt(trials: Trials, value: number, range: SeedRange): Promise<Plan['prospects']> {
  const batch = { campaign: trials.campaignAt(value), seeds: seedsOf(range) };
  return { value, runs: range.count, ...(await findProspects(trials.runner, batch, 'Mapping the tasks')) };
}

const CAUSES: Record<Constraint, string> = {
  budget: 'the budget is too small',
  'idle-drivers': 'too few Type-B drivers are idle',
  'cheaper-by-dedicated': 'too many tasks are cheaper by dedicated vehicle',
  vans: 'the vans are too few, or their shifts too short',
  'added-wait': 'riders would wait longer than the limit allows',
  schedule: 'the window is too short, given any stops, release times, deadlines, holds and limit on tasks per cycle',
};

function outcomeOf(trials: Trials, trial: Trial, kind: string): string {
  const { lever, question } = trials;
  const { value, runsMeetingTarget, seeds, addedWaitSeconds } = trial;
  const wait = formatDifference('seconds', addedWaitSeconds.mean);
  const { totalCost } = trial.metrics;
  const cost = totalCost
    ? ` The budget covers payments only: the total cost averages ${formatMoney(totalCost.mean)}.`
    : '';
  return (
    `With ${lever.describe(value)}, ${totalCost ? 'drivers and vans' : 'drivers'} complete at least ${formatPercent(question.completion)} of the tasks ` +
    `within budget in ${runsMeetingTarget} of ${counted(seeds.count, kind)}. ` +
    `On average they complete ${formatPercent(trials.meanCompletion(trial))}, and riders’ wait changes by ${wait}.${cost}`
  );
}

function adviceOf({ lever }: Trials, lower: Plan['lowerTarget']): string {
  if (lower === null) return '';
  return ` Enough runs reach ${formatPercent(lower.completion)}, so try that target: fresh runs confirm it with ${lever.describe(lower.value)}.`;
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

  const range = { first: campaign.seed, count: seeds };
  const { search, attempts, value, beyond } = await answer(trials, range);
  const tested: Trial[] = [];
  for (const attempt of attempts.filter((each) => !each.passed || each.value === value))
    tested.push(...(await trials.run([attempt.value], attempt.seeds, 'Confirming')));
  const curve = await search.curve(trials.lever.most);
  const evidence = { question, rejected: tested.filter((trial) => !trial.passed), curve };

  const trial = tested.find(({ passed }) => passed);
  if (trial) {
    const planned = trials.campaignAt(trial.value);
    return {
      feasible: true,
      budget: planned.budget,
      typeB: planned.fleet.typeB,
      settings: trials.lever.settingsAt(trial.value),
      explanation: outcomeOf(trials, trial, 'fresh run'),
      binding: [],
      whatIf: [],
      lowerTarget: null,
      confirmation: trial,
      ...evidence,
      prospects: await prospectsAt(trials, trial.value, trial.seeds),
      ...reported('warnings', runner.warningsOf(planned)),
    };
  }

  const isFresh = tested.length > 0;
  const nearest = nearestOf(trials, isFresh ? tested : curve);
  // What holds back even the largest budget is no fault of the budget.
  const isOwnCase = isFresh || trials.completes(nearest) || question.find !== 'budget';
  const diagnosis = await diagnose(trials, isOwnCase ? nearest : curve[curve.length - 1], beyond);
  const lower = trials.completes(nearest) ? null : await lowerTarget(trials, range, curve);
  const verdict = narrowMiss(trials, nearest) ? 'is missed, though within sampling error' : 'cannot be met';
  const causes = diagnosis.binding.map((constraint) => CAUSES[constraint]).join('; and ');
  return {
    feasible: false,
    budget: null,
    typeB: null,
    settings: null,
    explanation: `The target ${verdict}: ${causes}. ${outcomeOf(trials, nearest, isFresh ? 'fresh run' : 'run')}${adviceOf(trials, lower)}`,
    ...diagnosis,
    lowerTarget: lower,
    confirmation: null,
    ...evidence,
    prospects: await prospectsAt(trials, nearest.value, nearest.seeds),
    ...reported('warnings', runner.warningsOf(campaign)),
  };
}
