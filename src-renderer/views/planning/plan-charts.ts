/** The tasks done and their cost against what the planner moved. */
import type { LineSeriesOption } from 'echarts';
import { MOST_MONEY } from '../../../src-shared/fields.ts';
import { figureNamed, leadFigures, type Figure } from '../../../src-shared/results/figures.ts';
import { formatEstimate, type Estimate } from '../../../src-shared/studies/estimates.ts';
import { formatPlanValue, type Plan } from '../../../src-shared/studies/plan.ts';
import { band, figureTicks, formatTick, meanLine } from '../../components/chart/bands.ts';
import type { Chart } from '../../components/chart/chart.ts';
import { formatPercent } from '../../lib/format.ts';
import type { Palette } from '../../stores/theme.ts';

function planChart(plan: Plan, figures: readonly Figure[], metric: string, colour: string): Chart {
  const { question, curve, confirmation } = plan;
  const lever = question.find === 'budget' ? 'Budget' : 'Type-B vehicles';
  const figure = figureNamed(figures, metric);
  const { label, kind } = figure;
  const runs = curve[0].seeds.count;
  // An unlimited budget has no place on an axis. The chart's table has it.
  const trials = curve.filter(({ value }) => value < MOST_MONEY);
  const xs = trials.map(({ value }) => value);
  const estimates = trials.map(({ metrics }) => metrics[metric] as Estimate);
  const marks: NonNullable<LineSeriesOption['markLine']>['data'] = [];
  if (confirmation) marks.push({ xAxis: confirmation.value, label: { formatter: 'Answer' } });
  if (kind === 'rate') {
    const formatter = `Target ${formatPercent(question.completion)}`;
    marks.push({ yAxis: question.completion, label: { formatter, position: 'insideStartBottom' } });
  }
  const describe = (at: number): string =>
    [
      `${lever}: ${formatPlanValue(question, xs[at])}`,
      `${label}: ${formatEstimate(kind, estimates[at], runs)}`,
      `On target in ${trials[at].runsMeetingTarget} of ${runs} runs`,
    ].join('\n');
  const title = `${label} by ${question.find === 'budget' ? 'budget' : lever}`;
  return {
    title,
    note: `${runs} seeds, 95% band`,
    summary: `${title}. ${plan.explanation}`,
    option: {
      grid: { top: 18 },
      tooltip: { formatter: (points) => describe([points].flat()[0].dataIndex) },
      xAxis: {
        type: 'value',
        minInterval: question.find === 'budget' ? 0 : 1,
        axisLabel: { formatter: formatTick },
        splitLine: { show: false },
      },
      yAxis: {
        type: 'value',
        splitNumber: 3,
        axisLabel: { formatter: figureTicks(figure) },
        ...(kind === 'rate' && { max: 1, interval: 0.25 }),
      },
      series: [
        { ...meanLine(label, colour, xs, estimates), markLine: { silent: true, data: marks } },
        band(label, colour, xs, estimates),
      ],
    },
    data: {
      columns: [lever, 'Mean', 'Low', 'High', 'Runs on target'],
      rates: kind === 'rate' ? ['Mean', 'Low', 'High'] : [],
      rows: curve.map(({ value, metrics, runsMeetingTarget }) => {
        const { mean, low, high } = metrics[metric] as Estimate;
        return [value < MOST_MONEY ? value : 'unlimited', mean, low, high, runsMeetingTarget];
      }),
    },
  };
}

export function planCharts(plan: Plan, figures: readonly Figure[], palette: Palette): Chart[] {
  const { cost, done } = leadFigures(plan.curve[0].metrics);
  return [planChart(plan, figures, done, palette.green), planChart(plan, figures, cost, palette.blue)];
}
