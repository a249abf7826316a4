/** Sweeps, comparisons, plans and the paper's experiments as the terminal shows them. */
import {
  figureNamed,
  figuresFor,
  formatDifference,
  formatFigure,
  leadFigures,
  type Figure,
} from '../../../../src-shared/results/figures.ts';
import type { Comparison } from '../../../../src-shared/studies/comparison.ts';
import { formatEstimate, formatInterval, formatSeeds } from '../../../../src-shared/studies/estimates.ts';
import type { ReproducedExperiment, Reproduction } from '../../../../src-shared/studies/experiments.ts';
import { formatPlanValue, type Plan, type Trial } from '../../../../src-shared/studies/plan.ts';
import { formatValue, type SweepCell } from '../../../../src-shared/studies/sweep.ts';
import { counted, formatPercent } from '../../../../src-shared/text.ts';
import { paragraphs, printable, table } from './table.ts';

const BY_THE_PAPER = ['campaignCost', 'socialSurplus', 'completionRate', 'remainingBudget'];
const WITH_VANS = ['totalCost', 'costPerTaskDone', 'doneRate', 'remainingBudget'];
const FOR_THE_STREET = ['matchRate', 'meanWaitSeconds', 'meanEarningsTypeA', 'meanEarningsTypeB'];
const FIGURES_PER_TABLE = 4;

const labels = (figures: Figure[]): string[] => figures.map(({ label }) => label);
const settingsOf = ({ settings }: SweepCell): string[] => Object.values(settings).map(formatValue);

/** Lines up each column's means, whatever the width of the margins after them. */
export function estimatesTable(head: string[], rows: (string | number)[][]): string {
  const meanWidth = (cell: string | number): number => String(cell).indexOf(' ± ');
  const widths = head.map((_, at) => rows.reduce((most, row) => Math.max(most, meanWidth(row[at])), 0));
  const pad = (cell: string | number, at: number): string =>
    ' '.repeat(meanWidth(cell) < 0 ? 0 : widths[at] - meanWidth(cell)) + cell;
  return table(
    head,
    rows.map((row) => row.map(pad)),
  );
}

export function simulated({ currency, generated }: { currency: string; generated: boolean }): string {
  return printable(`Simulated figures${generated ? ' on a generated city' : ''}, in ${currency}.`);
}

export function meansNote(runs: number): string {
  return runs > 1 ? 'Means ± half the 95% interval.' : 'One seed gives no interval.';
}

export function sweepText(cells: SweepCell[], figures: Figure[], provenance: string): string {
  const [first] = cells;
  if (!first) return 'This shard has no runs: the sweep has fewer runs than shards.';
  const runs = cells.reduce((sum, cell) => sum + cell.runs, 0);
  const part = first.shard ? `Shard ${first.shard.index}/${first.shard.count}: ` : '';
  const most = cells.reduce((count, cell) => Math.max(count, cell.runs), 0);
  const rows = cells.map((cell) => [
    ...settingsOf(cell),
    cell.runs,
    ...figures.map(({ name, kind }) => formatEstimate(kind, cell.metrics[name], cell.runs)),
  ]);
  return paragraphs(
    `${part}${counted(runs, 'run')} in ${counted(cells.length, 'cell')}. ${meansNote(most)} ${provenance}`,
    estimatesTable([...Object.keys(first.settings), 'Runs', ...labels(figures)], rows),
  );
}

export function comparisonText(comparison: Comparison, figures: readonly Figure[]): string {
  const { alternatives, seeds, mechanism } = comparison;
  const forTheBuyer = alternatives[0].metrics.totalCost ? WITH_VANS : BY_THE_PAPER;
  const named = (names: string[]): Figure[] => names.map((name) => figureNamed(figures, name));
  const means = (shown: Figure[]): string =>
    estimatesTable(
      ['', ...labels(shown)],
      alternatives.map(({ name, metrics }) => [
        name,
        ...shown.map((figure) => formatEstimate(figure.kind, metrics[figure.name], seeds.count)),
      ]),
    );
  const less = (reference: string, names: string[]): string =>
    estimatesTable(
      [`Less ${reference}`, ...labels(named(names))],
      alternatives
        .filter(({ name, baseline }) => name !== reference && !baseline)
        .map(({ name, differences }) => [
          name,
          ...named(names).map((figure) =>
            formatEstimate(figure.kind, differences[reference][figure.name], seeds.count, formatDifference),
          ),
        ]),
    );
  const others = figuresFor(
    figures,
    alternatives.map(({ metrics }) => metrics),
  ).filter(({ name, detail }) => !detail && ![...forTheBuyer, ...FOR_THE_STREET, 'spent'].includes(name));
  return paragraphs(
    `The same demand, tasks and bids on ${formatSeeds(seeds)}. ${meansNote(seeds.count)} ${simulated(comparison)}`,
    means(named(forTheBuyer)),
    means(named(FOR_THE_STREET)),
    ...[...Map.groupBy(others, (_, at) => Math.floor(at / FIGURES_PER_TABLE)).values()].map(means),
    'Differences, paired seed by seed:',
    less(mechanism, [...forTheBuyer.slice(0, 3), 'matchRate']),
    less('dedicated-only', forTheBuyer.slice(0, 1)),
    less('no-sensing', FOR_THE_STREET),
  );
}

function trialsTable({ question }: Plan, trials: Trial[]): string {
  const { cost, done } = leadFigures(trials[0].metrics);
  return estimatesTable(
    [
      question.find === 'budget' ? 'Budget' : 'Type-B',
      'Runs on target',
      ...(cost === 'totalCost' ? ['Done by anyone', 'Total cost'] : ['Completion', 'Campaign cost']),
      'Added wait',
      '',
    ],
    trials.map(({ value, runsMeetingTarget, seeds, metrics, addedWaitSeconds, passed }) => [
      formatPlanValue(question, value),
      `${runsMeetingTarget} of ${seeds.count}`,
      formatEstimate('rate', metrics[done], seeds.count),
      formatEstimate('money', metrics[cost], seeds.count),
      formatEstimate('seconds', addedWaitSeconds, seeds.count, formatDifference),
      passed ? 'passes' : '',
    ]),
  );
}

export function planText(plan: Plan): string {
  const { confirmation, rejected, curve, whatIf, settings } = plan;
  const parts = [plan.explanation];
  if (confirmation && settings) {
    const sets = Object.entries(settings).map(([path, value]) => `--set ${path}=${value}`);
    const chance = formatInterval('rate', confirmation.chance);
    parts.push(
      `Apply it with: ${sets.join(' ')}`,
      `Confirmed on ${formatSeeds(confirmation.seeds)}. The chance that a run is on target is ${chance} (95% interval).`,
      trialsTable(plan, [confirmation]),
    );
  }
  if (whatIf.length > 0) {
    const rows = whatIf.map(({ description, completionRate, chance }) => [
      description,
      formatFigure('rate', completionRate.mean),
      formatPercent(chance.mean),
    ]);
    parts.push(estimatesTable(['What if', 'Completion', 'Runs on target'], rows));
  }
  if (rejected.length > 0) parts.push('Rejected on fresh seeds:', trialsTable(plan, rejected));
  const { seeds } = curve[0];
  parts.push(
    `Searched on ${formatSeeds(seeds)}. ${meansNote(seeds.count)} ${simulated(plan)}`,
    trialsTable(plan, curve),
  );
  return paragraphs(...parts);
}

function beside({ name, kind }: Figure, { metrics, runs, published }: SweepCell): string {
  const paper = published?.[name];
  if (paper === undefined) return formatEstimate(kind, metrics[name], runs);
  return `${formatFigure(kind, metrics[name]?.mean)} (${formatFigure(kind, paper)})`;
}

function experimentText(experiment: ReproducedExperiment, figures: readonly Figure[]): string {
  const { title, source, assumption, axes, cells, findings } = experiment;
  const shown = experiment.shown.map((name) => figureNamed(figures, name));
  const note = cells.some((cell) => cell.published)
    ? 'Means, with the published value in brackets.'
    : `${meansNote(cells[0].runs)} The paper gives these as plots only.`;
  const rows = cells.map((cell) => [
    ...axes.map(({ paths }) => paths.map((path) => formatValue(cell.settings[path])).join('/')),
    ...shown.map((figure) => beside(figure, cell)),
  ]);
  return paragraphs(
    [`${source}: ${title}`, assumption, `${counted(cells[0].runs, 'seed')}. ${note}`],
    estimatesTable([...axes.map(({ paths }) => paths.join('/')), ...labels(shown)], rows),
    findings.map(({ claim, holds, ours }) => `${holds ? 'Agrees: ' : 'Differs:'} ${claim} ${ours}`),
  );
}

export function reproductionText(reproduction: Reproduction, figures: readonly Figure[]): string {
  const { city, date, start, experiments } = reproduction;
  const heading = `City ${city}, ${date} from ${start}. The paper ran Manhattan in January 2022. ${simulated(reproduction)}`;
  return paragraphs(printable(heading), ...experiments.map((each) => experimentText(each, figures)));
}
