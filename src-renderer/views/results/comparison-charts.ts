/** Charts that set runs, or mechanisms, against one another. */
import type { CustomSeriesRenderItem } from 'echarts';
import { formatFigure, type Figure } from '../../../src-shared/results/figures.ts';
import { formatInterval, type Estimate } from '../../../src-shared/studies/estimates.ts';
import { asMoney, asPercent, LINE_LEGEND, SHARE_AXIS, type Chart } from '../../components/chart/chart.ts';
import type { Palette } from '../../stores/theme.ts';
import { standings } from './charts.ts';
import type { ComparedRun } from './comparison.ts';

/** Each run has its own dashes as well as its own colour. */
const DASHES = [[], [7, 4], [2, 3], [10, 3, 2, 3]];

/** By minutes into the window, because the runs' windows may open at different times. */
export function courseChart(compared: ComparedRun[], figure: 'spent' | 'done'): Chart {
  const courses = compared.map(({ run, cycles, tasks }) => ({
    name: `Run ${run.summary.runId}`,
    points: standings(run, cycles, tasks).map((point) => [point.seconds / 60, point[figure]]),
  }));
  const title = figure === 'spent' ? 'Paid so far' : 'Done so far';
  return {
    title,
    note: 'By minutes into the window',
    summary: `${title} in ${courses.map(({ name }) => name).join(', ')}.`,
    data: {
      columns: ['Run', 'Minutes', title],
      rows: courses.flatMap(({ name, points }) => points.map((point) => [name, ...point])),
      rates: figure === 'spent' ? [] : [title],
      counts([name, , rate]) {
        const { tasks } = compared[courses.findIndex((course) => course.name === name)].run.summary;
        return [Math.round(Number(rate) * tasks), tasks];
      },
    },
    option: {
      legend: LINE_LEGEND,
      tooltip: figure === 'spent' ? asMoney : asPercent,
      xAxis: {
        type: 'value',
        max: 'dataMax',
        splitLine: { show: false },
        axisPointer: { label: { formatter: '{value} min' } },
      },
      yAxis: figure === 'spent' ? { type: 'value', splitNumber: 4 } : SHARE_AXIS,
      series: courses.map(({ name, points }, at) => ({
        type: 'line',
        name,
        data: points,
        lineStyle: { type: at === 0 ? 'solid' : DASHES[at] },
      })),
    },
  };
}

interface Estimated {
  title: string;
  runs: number;
  baseline?: boolean;
  metrics: Partial<Record<string, Estimate>>;
}

/** Each alternative's mean of a figure that all of them have, as a dot on its 95% interval. */
export function intervalChart(
  alternatives: Estimated[],
  figure: Pick<Figure, 'name' | 'label' | 'kind'>,
  palette: Palette,
): Chart {
  const { name, label, kind } = figure;
  const estimates = alternatives.map(({ metrics }) => metrics[name] as Estimate);
  const several = alternatives[0].runs > 1;
  const whisker: CustomSeriesRenderItem = (_, api) => {
    const [[x1, y], [x2]] = [0, 1].map((end) => api.coord([api.value(end), api.value(2)]));
    const points = [
      [x1, y - 4],
      [x1, y + 4],
      [x1, y],
      [x2, y],
      [x2, y - 4],
      [x2, y + 4],
    ];
    return { type: 'polyline', shape: { points }, style: { stroke: palette.muted, lineWidth: 1.5, fill: 'none' } };
  };
  return {
    title: label,
    note: several ? 'Mean and 95% interval' : 'One seed',
    summary: `${label}: ${alternatives.map(({ title }, at) => `${title} ${formatFigure(kind, estimates[at].mean)}`).join(', ')}.`,
    data: {
      columns: ['Alternative', 'Mean', 'Low', 'High'],
      rows: estimates.map(({ mean, low, high }, at) => [alternatives[at].title, mean, low, high]),
      rates: kind === 'rate' ? ['Mean', 'Low', 'High'] : [],
    },
    option: {
      grid: { top: 4 },
      tooltip: {
        formatter(hovered) {
          const at = [hovered].flat()[0].dataIndex;
          const interval = several ? `\n${formatInterval(kind, estimates[at])}` : '';
          return `${alternatives[at].title}\n${formatFigure(kind, estimates[at].mean)}${interval}`;
        },
      },
      xAxis: kind === 'rate' ? SHARE_AXIS : { type: 'value', splitNumber: 4 },
      yAxis: {
        type: 'category',
        inverse: true,
        data: alternatives.map(({ title }) => title),
        axisLabel: { interval: 0, margin: 12 },
      },
      series: [
        {
          type: 'custom',
          clip: true,
          renderItem: whisker,
          encode: { x: [0, 1], y: 2 },
          data: estimates.map(({ low, high }, at) => [low, high, at]),
        },
        {
          ...{ type: 'scatter', symbolSize: 9, color: palette.blue, itemStyle: { opacity: 1 }, z: 3 },
          data: estimates.map(({ mean }, at) => ({
            value: [mean, at],
            symbol: alternatives[at].baseline ? 'emptyRect' : 'circle',
          })),
        },
      ],
    },
  };
}
