import { InvalidArgumentError, Option, type Command } from 'commander';
import { MOST_WORKERS } from '../../../../src-shared/calls/planning.ts';
import { UserError } from '../../../../src-shared/errors.ts';
import { figureNamed } from '../../../../src-shared/results/figures.ts';
import { sweepFigures } from '../../../../src-shared/studies/estimates.ts';
import { EXPERIMENT_NAMES, PAPER_SEEDS, type ExperimentName } from '../../../../src-shared/studies/experiments.ts';
import { questionSchema } from '../../../../src-shared/studies/plan.ts';
import { MOST_SEEDS, parseAxis, sweepFormat, type SweepCell } from '../../../../src-shared/studies/sweep.ts';
import { counted, didYouMean } from '../../../../src-shared/text.ts';
import { validate } from '../../../../src-shared/validate.ts';
import { loadCampaign } from '../../../service/files/campaign-file.ts';
import { collect, decimal, setOption, wholeNumber } from '../options.ts';
import { overridden, setByExperiments } from '../overridden.ts';
import { withSession, type Session } from '../session.ts';
import { comparisonText, planText, reproductionText, simulated, sweepText } from '../text/planning.ts';
import { waysText } from '../text/ways.ts';

const DEFAULT_SEEDS = 20;
const DEMO = 'a campaign file (default: the demo campaign, on a generated city)';

interface RunOptions {
  set?: string[];
  seeds: number;
  workers?: number;
  fresh?: boolean;
}

interface OutputOptions {
  out?: string;
  perRun?: boolean;
  metrics?: string;
}

interface SweepOptions extends RunOptions, OutputOptions {
  vary?: string[];
  shard?: { index: number; count: number };
}

interface PlanOptions extends RunOptions {
  completion: number;
  confidence: number;
  find: string;
  maxAddedWait?: number;
  max?: number;
}

interface ReproduceOptions extends RunOptions {
  city?: string;
  only?: ExperimentName[];
}

function shardNumbers(text: string): SweepOptions['shard'] {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be I/N with I from 1 to N, such as 2/8.');
}

function namesAmong<Name extends string>(known: readonly Name[]): (text: string) => Name[] {
  return (text) =>
    text.split(',').map((typed) => {
      const name = known.find((candidate) => candidate === typed.trim());
      if (name) return name;
      throw new InvalidArgumentError(`"${typed}" is not one of ${known.join(', ')}.${didYouMean(typed, known)}`);
    });
}

/** A command that runs a campaign on many seeds. */
function manyRuns(program: Command, name: string, campaign: string, seeds: string, defaultSeeds?: number): Command {
  return program
    .command(name)
    .argument('[campaign]', campaign)
    .addOption(setOption())
    .option('--seeds <n>', seeds, wholeNumber(1, MOST_SEEDS), defaultSeeds)
    .option('--workers <n>', 'threads to run on (default: one per processor)', wholeNumber(1, MOST_WORKERS))
    .option('--fresh', 'make every run again instead of resuming from stored results');
}

/** Refuses bad options before any run is made, and gives the function that puts the cells out. */
async function outputFor(
  session: Session,
  { out, perRun, metrics }: OutputOptions,
): Promise<(cells: SweepCell[], provenance: string) => Promise<void>> {
  const format = out === undefined ? null : sweepFormat(out);
  if (perRun && format !== 'csv') throw new UserError('--per-run shapes a CSV file. Name one with --out.');
  const { figures } = await session.call('app.info', {});
  const names = metrics === undefined ? null : namesAmong(figures.map(({ name }) => name))(metrics);
  return async (cells, provenance) => {
    const shown = (names ?? sweepFigures(cells)).map((name) => figureNamed(figures, name));
    if (out) await session.call('planning.exportSweep', { cells, target: session.service.grant(out, 'write'), perRun });
    session.print(cells, () => sweepText(cells, shown, provenance));
  };
}

function registerSweep(program: Command): void {
  const sweep = manyRuns(program, 'sweep', DEMO, 'runs per cell, counting up from the campaign’s seed', DEFAULT_SEEDS)
    .description('run every combination of some settings on the same seeds')
    .option('--vary <path=a,b,c>', 'values, or from:to:step; bids.min/bids.max=2/4,3/5 moves two; repeatable', collect)
    .option('--shard <I/N>', 'make only the I-th of N shares of the runs, for sweep merge', shardNumbers)
    .option('--metrics <a,b,c>', 'the metrics that the table shows')
    .option('--out <file>', 'also write the result as .csv or .json')
    .option('--per-run', 'give the CSV a row per run instead of one per cell')
    .action((file: string | undefined, options: SweepOptions, command: Command) =>
      withSession(command, async (session) => {
        const { vary = [], set, seeds, shard, workers, fresh } = options;
        const putOut = await outputFor(session, options);
        const axes = vary.map(parseAxis);
        const campaign = await loadCampaign(session, file, set);
        const varied = axes.flatMap(({ paths }) => paths.map((path): [string, string] => [path, '--vary']));
        overridden(set, varied).forEach(session.warn);
        if (options.out) session.service.checkTarget(options.out);
        const result = await session.call('planning.sweep', { campaign, axes, seeds, shard, workers, fresh });
        result.warnings.forEach(session.warn);
        const resumed = result.resumed > 0 ? ` Resumed ${counted(result.resumed, 'stored run')}.` : '';
        await putOut(result.cells, simulated(result) + resumed);
      }),
    );

  sweep
    .command('merge')
    .description('join the JSON of every shard into the whole sweep; takes --out, --per-run and --metrics')
    .argument('<shards...>', 'what each sweep --shard wrote with --json or --out')
    .action((paths: string[], _: unknown, command: Command) =>
      withSession(command, async (session) => {
        const putOut = await outputFor(session, sweep.opts<OutputOptions>());
        const files = paths.map((path) => session.service.grant(path, 'read', path));
        await putOut(await session.call('planning.merge', { files }), 'Simulated figures.');
      }),
    );
}

function registerPlan(program: Command): void {
  manyRuns(program, 'plan', DEMO, 'seeds for the search (default: 40, or more for a confidence above 0.9)')
    .description('find the smallest budget, or the fewest Type-B vehicles, that meets a target')
    .option(
      '--completion <share>',
      'the share of tasks that must be done: by drivers, or under mix by anyone',
      decimal,
      0.85,
    )
    .option('--confidence <share>', 'the share of runs in which it must', decimal, 0.9)
    .addOption(new Option('--find <what>', 'what to make smallest').choices(['budget', 'type-b']).default('budget'))
    .option('--max-added-wait <seconds>', 'the most that sensing may add to riders’ mean wait', decimal)
    .option('--max <n>', 'the largest budget, or number of Type-B vehicles, to consider', decimal)
    .action((file: string | undefined, options: PlanOptions, command: Command) =>
      withSession(command, async (session) => {
        const { set, seeds, workers, fresh, find, completion, confidence, maxAddedWait, max } = options;
        const asked = { find, completion, confidence, maxAddedWaitSeconds: maxAddedWait, most: max };
        const question = validate(questionSchema, asked, 'The question');
        const campaign = await loadCampaign(session, file, set);
        if (question.find === 'budget')
          overridden(set, [['budget', 'the search; --max limits it']]).forEach(session.warn);
        const plan = await session.call('planning.plan', { campaign, question, seeds, workers, fresh });
        plan.warnings.forEach(session.warn);
        session.print(plan, () => planText(plan));
      }),
    );
}

function registerCheapest(program: Command): void {
  manyRuns(program, 'cheapest', DEMO, 'runs of each, counting up from the campaign’s seed', DEFAULT_SEEDS)
    .description('compare the ways of buying: vans alone, a flat price, the auction and the mix')
    .action((file: string | undefined, { set, ...running }: RunOptions, command: Command) =>
      withSession(command, async (session) => {
        const campaign = await loadCampaign(session, file, set);
        const varied = ['procurement', 'flatPrice'].map((path): [string, string] => [path, 'the comparison']);
        overridden(set, varied).forEach(session.warn);
        const compared = await session.call('planning.cheapest', { campaign, ...running });
        compared.warnings.forEach(session.warn);
        session.print(compared, () => waysText(compared));
      }),
    );
}

function registerCompare(program: Command): void {
  manyRuns(program, 'compare', DEMO, 'runs of each, counting up from the campaign’s seed', DEFAULT_SEEDS)
    .description('run every mechanism and two baselines on the same demand, tasks and bids')
    .action((file: string | undefined, { set, ...running }: RunOptions, command: Command) =>
      withSession(command, async (session) => {
        const campaign = await loadCampaign(session, file, set);
        const comparison = await session.call('planning.compare', { campaign, ...running });
        comparison.warnings.forEach(session.warn);
        const { figures } = await session.call('app.info', {});
        session.print(comparison, () => comparisonText(comparison, figures));
      }),
    );
}

function registerReproduce(program: Command): void {
  manyRuns(
    program,
    'reproduce',
    'a campaign whose city, days, start, depots and seed to use',
    'runs per cell',
    PAPER_SEEDS,
  )
    .description('run the paper’s experiments, and set the published values beside the results')
    .option('--city <name>', 'the city to run them on')
    .option('--only <a,b>', `some of the experiments: ${EXPERIMENT_NAMES.join(', ')}`, namesAmong(EXPERIMENT_NAMES))
    .action((file: string | undefined, { city: named, only, set, ...running }: ReproduceOptions, command: Command) =>
      withSession(command, async (session) => {
        const like = file === undefined ? undefined : await loadCampaign(session, file);
        const city = named ?? like?.city;
        if (typeof city !== 'string') throw new UserError('Name the city with --city, or give a campaign file.');
        const paper = await session.call('planning.paperCampaign', { city, like: like && { ...like, city } });
        const campaign = await loadCampaign(session, paper, set);
        const unused = overridden(set, setByExperiments(only ?? EXPERIMENT_NAMES));
        unused.forEach(session.warn);
        const reproduction = await session.call('planning.reproduce', { campaign, experiments: only, ...running });
        reproduction.warnings.forEach(session.warn);
        const { figures } = await session.call('app.info', {});
        session.print({ ...reproduction, warnings: [...unused, ...reproduction.warnings] }, () =>
          reproductionText(reproduction, figures),
        );
      }),
    );
}

export function registerPlanning(program: Command): void {
  registerCheapest(program);
  registerCompare(program);
  registerSweep(program);
  registerPlan(program);
  registerReproduce(program);
}
