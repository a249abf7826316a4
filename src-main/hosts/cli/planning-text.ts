/** Sweeps, comparisons, plans and the paper's experiments as the terminal shows them. */
import type { Comparison } from '../../../src-shared/comparison.ts';
import {
  formatDifference,
  formatEstimate,
  formatInterval,
  formatMetric,
  formatSeeds,
  METRICS,
  type MetricName,
} from '../../../src-shared/estimates.ts';
import type { ReproducedExperiment, Reproduction } from '../../../src-shared/experiments.ts';
import { formatPlanValue, type Plan, type Trial } from '../../../src-shared/plan.ts';
import { formatValue, type SweepCell } from '../../../src-shared/sweep.ts';
import { counted, formatPercent } from '../../../src-shared/text.ts';
import { paragraphs, printable, table } from './table.ts';

const FOR_THE_BUYER: MetricName[] = ['campaignCost', 'socialSurplus', 'completionRate', 'remainingBudget'];
const FOR_THE_STREET: MetricName[] = ['matchRate', 'meanWaitSeconds', 'meanEarningsTypeA', 'meanEarningsTypeB'];

const labels = (names: MetricName[]): string[] => names.map((name) => METRICS[name].label);
const settingsOf = ({ settings }: SweepCell): string[] => Object.values(settings).map(formatValue);

/** Lines up each column's means, whatever the width of the margins after them. */
function estimatesTable(head: string[], rows: (string | number)[][]): string {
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

function meansNote(runs: number): string {
  return runs > 1 ? 'Means ± half the 95% interval.' : 'One seed gives no interval.';
}

export function sweepText(cells: SweepCell[], names: MetricName[], provenance: string): string {
  const [first] = cells;
  if (!first) return 'This shard has no runs: the sweep has fewer runs than shards.';
  const runs = cells.reduce((sum, cell) => sum + cell.runs, 0);
  const part = first.shard ? `Shard ${first.shard.index}/${first.shard.count}: ` : '';
  const most = cells.reduce((count, cell) => Math.max(count, cell.runs), 0);
  const rows = cells.map((cell) => [
    ...settingsOf(cell),
    cell.runs,
    ...names.map((name) => formatEstimate(name, cell.metrics[name], cell.runs)),
  ]);
  return paragraphs(
    `${part}${counted(runs, 'run')} in ${counted(cells.length, 'cell')}. ${meansNote(most)} ${provenance}`,
    estimatesTable([...Object.keys(first.settings), 'Runs', ...labels(names)], rows),
  );
}

export function comparisonText(comparison: Comparison): string {
  const { alternatives, seeds, mechanism } = comparison;
  const means = (names: MetricName[]): string =>
    estimatesTable(
      ['', ...labels(names)],
      alternatives.map(({ name, metrics }) => [
        name,
        ...names.map((at) => formatEstimate(at, metrics[at], seeds.count)),
      ]),
    );
  const less = (reference: string, names: MetricName[]): string =>
    estimatesTable(
      [`Less ${reference}`, ...labels(names)],
      alternatives
        .filter(({ name, baseline }) => name !== reference && !baseline)
        .map(({ name, differences }) => [
          name,
          ...names.map((at) => formatEstimate(at, differences[reference][at], seeds.count, formatDifference)),
        ]),
    );
  return paragraphs(
    `The same demand, tasks and bids on ${formatSeeds(seeds)}. ${meansNote(seeds.count)} ${simulated(comparison)}`,
    means(FOR_THE_BUYER),
    means(FOR_THE_STREET),
    'Differences, paired seed by seed:',
    less(mechanism, [...FOR_THE_BUYER.slice(0, 3), 'matchRate']),
    less('dedicated-only', ['campaignCost']),
    less('no-sensing', FOR_THE_STREET),
  );
}

function trialsTable({ question }: Plan, trials: Trial[]): string {
  return estimatesTable(
    [
      question.find === 'budget' ? 'Budget' : 'Type-B',
      'Runs on target',
      'Completion',
      'Campaign cost',
      'Added wait',
      '',
    ],
    trials.map(({ value, runsMeetingTarget, seeds, metrics, addedWaitSeconds, passed }) => [
      formatPlanValue(question, value),
      `${runsMeetingTarget} of ${seeds.count}`,
      formatEstimate('completionRate', metrics.completionRate, seeds.count),
      formatEstimate('campaignCost', metrics.campaignCost, seeds.count),
      formatEstimate('meanWaitSeconds', addedWaitSeconds, seeds.count, formatDifference),
      passed ? 'passes' : '',
    ]),
  );
}

export function planText(plan: Plan): string {
  const { confirmation, rejected, curve, whatIf, settings } = plan;
  const parts = [plan.explanation];
  if (confirmation && settings) {
    const sets = Object.entries(settings).map(([path, value]) => `--set ${path}=${value}`);
    const chance = formatInterval('completionRate', confirmation.chance);
    parts.push(
      `Apply it with: ${sets.join(' ')}`,
      `Confirmed on ${formatSeeds(confirmation.seeds)}. The chance that a run is on target is ${chance} (95% interval).`,
      trialsTable(plan, [confirmation]),
    );
  }
  if (whatIf.length > 0) {
    const rows = whatIf.map(({ description, completionRate, chance }) => [
      description,
      formatMetric('completionRate', completionRate.mean),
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

function beside(name: MetricName, { metrics, runs, published }: SweepCell): string {
  const paper = published?.[name];
  if (paper === undefined) return formatEstimate(name, metrics[name], runs);
  return `${formatMetric(name, metrics[name].mean)} (${formatMetric(name, paper)})`;
}

function experimentText({ title, source, assumption, axes, shown, cells, findings }: ReproducedExperiment): string {
  const note = cells.some((cell) => cell.published)
    ? 'Means, with the published value in brackets.'
    : `${meansNote(cells[0].runs)} The paper gives these as plots only.`;
  const rows = cells.map((cell) => [
    ...axes.map(({ paths }) => paths.map((path) => formatValue(cell.settings[path])).join('/')),
    ...shown.map((name) => beside(name, cell)),
  ]);
  return paragraphs(
    [`${source}: ${title}`, assumption, `${counted(cells[0].runs, 'seed')}. ${note}`],
    estimatesTable([...axes.map(({ paths }) => paths.join('/')), ...labels(shown)], rows),
    findings.map(({ claim, holds, ours }) => `${holds ? 'Agrees: ' : 'Differs:'} ${claim} ${ours}`),
  );
}

export function reproductionText(reproduction: Reproduction): string {
  const { city, date, start, experiments } = reproduction;
  const heading = `City ${city}, ${date} from ${start}. The paper ran Manhattan in January 2022. ${simulated(reproduction)}`;
  return paragraphs(printable(heading), ...experiments.map(experimentText));
}
