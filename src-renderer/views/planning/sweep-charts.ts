/** A slice of a sweep, along one setting and across another, as lines with bands or as a heat map. */
import type { EChartsOption, LineSeriesOption } from 'echarts';
import { formatEstimate, formatMetric, METRICS, type MetricName } from '../../../src-shared/estimates.ts';
import type { Axis, SweepCell } from '../../../src-shared/sweep.ts';
import type { Chart } from '../../components/chart/chart.ts';
import { counted } from '../../lib/format.ts';
import type { Palette } from '../../stores/theme.ts';
import { axisLabel, stepLabel } from './axes.ts';
import { band, formatTick, meanLine, metricTicks } from './bands.ts';

export interface Slice {
  along: Axis;
  across: Axis | undefined;
  /** A row for each value of `across`, and in it a cell for each value of `along`. */
  rows: SweepCell[][];
  /** The values at which the other settings are held, in words. */
  held: string[];
}

/** `steps` gives the value at which to hold each axis, by position. */
export function sliceOf(axes: Axis[], cells: SweepCell[], [along, across]: number[], steps: number[]): Slice {
  const cellAt = (x: number, y: number): SweepCell => {
    const step = (axis: number): number => (axis === along ? x : axis === across ? y : steps[axis]);
    return cells[axes.reduce((index, { values }, axis) => index * values.length + step(axis), 0)];
  };
  const rows = (axes[across]?.values ?? [[]]).map((_, y) => axes[along].values.map((_, x) => cellAt(x, y)));
  const held = axes.flatMap((axis, at) =>
    at === along || at === across ? [] : `${axisLabel(axis)} ${stepLabel(axis.values[steps[at]])}`,
  );
  return { along: axes[along], across: axes[across], rows, held };
}

function rowName({ across }: Slice, row: number, metric: MetricName): string {
  return across ? stepLabel(across.values[row]) : METRICS[metric].label;
}

function figureOf({ metrics, runs, published }: SweepCell, metric: MetricName): string {
  const paper = published?.[metric];
  return (
    formatEstimate(metric, metrics[metric], runs) +
    (paper === undefined ? '' : `, paper ${formatMetric(metric, paper)}`)
  );
}

const hasPublished = ({ rows }: Slice, metric: MetricName): boolean => rows[0][0].published?.[metric] !== undefined;

function chartOf(slice: Slice, metric: MetricName, notes: string[], option: EChartsOption): Chart {
  const { along, across, rows, held } = slice;
  const axes = [along, ...(across ? [across] : [])];
  const title = METRICS[metric].label;
  const paper = hasPublished(slice, metric);
  return {
    title,
    note: [...held, ...notes].join(' · '),
    summary: `${title} by ${axes.map(axisLabel).join(' and ')}. The table has the same figures.`,
    option,
    data: {
      columns: [...axes.map(axisLabel), 'Mean', 'Low', 'High', ...(paper ? ['Paper'] : [])],
      rows: rows.flatMap((row, y) =>
        row.map(({ metrics, published }, x) => {
          const steps = axes.map(({ values }, at) => values[at === 0 ? x : y]);
          const settings = steps.map((step) =>
            step.length === 1 && typeof step[0] === 'number' ? step[0] : stepLabel(step),
          );
          const { mean, low, high } = metrics[metric];
          return [...settings, mean, low, high, ...(paper ? [published?.[metric]] : [])];
        }),
      ),
    },
  };
}

const MARKERS = ['circle', 'rect', 'triangle', 'diamond'];
const named = (axis: Axis): object => ({ name: axisLabel(axis), nameLocation: 'middle', nameGap: 26 });

/** Each point of a line carries its row and column as its third and fourth values. */
export function lineChart(slice: Slice, metric: MetricName, colours: string[]): Chart {
  const { along, across, rows } = slice;
  const numeric = along.values.every((step) => step.length === 1 && typeof step[0] === 'number');
  // Between names there is nothing to draw a line through.
  const ordered = along.values.every(([first]) => typeof first === 'number');
  const columns = [...along.values.keys()];
  if (numeric) columns.sort((a, b) => Number(along.values[a][0]) - Number(along.values[b][0]));
  const xs = columns.map((column) => (numeric ? Number(along.values[column][0]) : column));
  const paper = hasPublished(slice, metric);

  const series = rows.flatMap((row, y) => {
    const [name, colour, symbol] = [
      rowName(slice, y, metric),
      colours[y % colours.length],
      MARKERS[y % MARKERS.length],
    ];
    const estimates = columns.map((column) => row[column].metrics[metric]);
    const points = (valueOf: (cell: SweepCell) => number | undefined): (number | undefined)[][] =>
      columns.map((column, at) => [xs[at], valueOf(row[column]), y, column]);
    const ours: LineSeriesOption = {
      ...meanLine(name, colour, xs, estimates),
      data: points((cell) => cell.metrics[metric].mean),
      symbol,
      symbolSize: 8,
      lineStyle: { width: ordered ? 2 : 0 },
    };
    const theirs: LineSeriesOption = {
      ...ours,
      data: points((cell) => cell.published?.[metric]),
      symbol: `empty${symbol[0].toUpperCase()}${symbol.slice(1)}`,
      lineStyle: { width: 1.5, type: 'dashed' },
    };
    const bands = ordered
      ? [band(name, colour, xs, estimates)]
      : xs.map((x, at) => band(name, colour, [x], [estimates[at]]));
    return [ours, ...(paper ? [theirs] : []), ...bands];
  });

  const describe = (column: number): string =>
    [
      `${axisLabel(along)}: ${stepLabel(along.values[column])}`,
      ...rows.map((row, y) => `${rowName(slice, y, metric)}: ${figureOf(row[column], metric)}`),
    ].join('\n');
  const { runs } = rows[0][0];
  const notes = [
    runs > 1 ? `${runs} seeds, 95% bands` : 'one seed, so no interval',
    ...(paper ? ['dashed: the paper'] : []),
  ];
  return chartOf(slice, metric, notes, {
    legend: {
      show: !!across,
      type: 'scroll',
      ...(across && {
        formatter: (name: string) =>
          across.values.every(([first]) => typeof first === 'string') ? name : `${axisLabel(across)} ${name}`,
      }),
    },
    grid: { top: across ? 40 : 12 },
    tooltip: { formatter: (points) => describe(([points].flat()[0].value as number[])[3]) },
    xAxis: numeric
      ? {
          type: 'value',
          scale: true,
          ...named(along),
          axisLabel: { formatter: formatTick },
          splitLine: { show: false },
        }
      : { type: 'category', data: along.values.map(stepLabel), ...named(along), axisLine: { onZero: false } },
    yAxis: { type: 'value', scale: true, axisLabel: { formatter: metricTicks(metric) } },
    series,
  });
}

const MOST_LABELLED = { columns: 12, rows: 14 };

/** Each square carries its row and column as its third and fourth values, and the mean as its fifth. */
export function heatMap(slice: Slice, metric: MetricName, palette: Palette): Chart {
  const { along, across, rows } = slice;
  const data = rows.flatMap((row, y) => row.map((cell, x) => [x, y, y, x, cell.metrics[metric].mean]));
  const means = data.map((square) => square[4]);
  const [min, max] = [means.reduce((a, b) => Math.min(a, b)), means.reduce((a, b) => Math.max(a, b))];
  const cellOf = (value: unknown): SweepCell => rows[(value as number[])[2]][(value as number[])[3]];
  const label = (value: unknown): string => {
    const { metrics, published } = cellOf(value);
    const paper = published?.[metric];
    return (
      formatMetric(metric, metrics[metric].mean) + (paper === undefined ? '' : `\n(${formatMetric(metric, paper)})`)
    );
  };
  const notes = [
    `means of ${counted(rows[0][0].runs, 'seed')}`,
    ...(hasPublished(slice, metric) ? ['in brackets: the paper'] : []),
  ];
  return chartOf(slice, metric, notes, {
    grid: { top: 40 },
    tooltip: { trigger: 'item', formatter: (point) => figureOf(cellOf([point].flat()[0].value), metric) },
    xAxis: { type: 'category', data: along.values.map(stepLabel), ...named(along) },
    yAxis: {
      type: 'category',
      data: rows.map((_, y) => rowName(slice, y, metric)),
      name: across && axisLabel(across),
      nameTextStyle: { align: 'left' },
    },
    visualMap: {
      ...{ min, max: max > min ? max : min + 1, dimension: 4, orient: 'horizontal', top: 0, right: 12, itemWidth: 10 },
      text: [formatMetric(metric, max), formatMetric(metric, min)],
      textStyle: { color: palette.muted, fontSize: 11 },
      // Translucent, so that the text colour stays legible on every square in both themes.
      inRange: { color: [`${palette.blue}10`, `${palette.blue}90`] },
      outOfRange: { color: [palette.surface] },
    },
    series: {
      type: 'heatmap',
      data,
      itemStyle: { borderColor: palette.surface, borderWidth: 2 },
      label: {
        show: along.values.length <= MOST_LABELLED.columns && rows.length <= MOST_LABELLED.rows,
        color: palette.text,
        lineHeight: 16,
        formatter: ({ value }) => label(value),
      },
    },
  });
}
