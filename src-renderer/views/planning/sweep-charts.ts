/** A slice of a sweep, along one setting and across another, as lines with bands or as a heat map. */
import type { EChartsOption, LineSeriesOption } from 'echarts';
import { formatFigure, type Figure } from '../../../src-shared/results/figures.ts';
import { estimateCells, formatEstimate } from '../../../src-shared/studies/estimates.ts';
import type { Axis, SweepCell } from '../../../src-shared/studies/sweep.ts';
import { bands, figureTicks, formatTick, meanLine } from '../../components/chart/bands.ts';
import type { Chart } from '../../components/chart/chart.ts';
import { counted } from '../../lib/format.ts';
import type { Palette } from '../../stores/theme.ts';
import { axisLabel, stepLabel } from './axes.ts';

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

function rowName({ across }: Slice, row: number, figure: Figure): string {
  return across ? stepLabel(across.values[row]) : figure.label;
}

function figureOf({ metrics, runs, published }: SweepCell, figure: Figure): string {
  const paper = published?.[figure.name];
  return (
    formatEstimate(figure.kind, metrics[figure.name], runs) +
    (paper === undefined ? '' : `, paper ${formatFigure(figure.kind, paper)}`)
  );
}

const hasPublished = ({ rows }: Slice, figure: Figure): boolean => rows[0][0].published?.[figure.name] !== undefined;

function chartOf(slice: Slice, figure: Figure, notes: string[], option: EChartsOption): Chart {
  const { along, across, rows, held } = slice;
  const axes = [along, ...(across ? [across] : [])];
  const title = figure.label;
  const paper = hasPublished(slice, figure);
  const gaps = rows.flat().some(({ metrics }) => !metrics[figure.name]);
  return {
    title,
    note: [...held, ...notes, ...(gaps ? ['blank where the runs have no such figure'] : [])].join(' · '),
    summary: `${title} by ${axes.map(axisLabel).join(' and ')}. The table has the same figures.`,
    option,
    data: {
      columns: [...axes.map(axisLabel), 'Mean', 'Low', 'High', ...(paper ? ['Paper'] : [])],
      rates: figure.kind === 'rate' ? ['Mean', 'Low', 'High', 'Paper'] : [],
      rows: rows.flatMap((row, y) =>
        row.map(({ metrics, published }, x) => {
          const steps = axes.map(({ values }, at) => values[at === 0 ? x : y]);
          const settings = steps.map((step) =>
            step.length === 1 && typeof step[0] === 'number' ? step[0] : stepLabel(step),
          );
          return [...settings, ...estimateCells(metrics[figure.name]), ...(paper ? [published?.[figure.name]] : [])];
        }),
      ),
    },
  };
}

const MARKERS = ['circle', 'rect', 'triangle', 'diamond'];
const named = (axis: Axis): object => ({ name: axisLabel(axis), nameLocation: 'middle', nameGap: 26 });

/** Each point of a line carries its row and column as its third and fourth values. */
export function lineChart(slice: Slice, figure: Figure, colours: string[]): Chart {
  const { along, across, rows } = slice;
  const numeric = along.values.every((step) => step.length === 1 && typeof step[0] === 'number');
  // Between names there is nothing to draw a line through.
  const ordered = along.values.every(([first]) => typeof first === 'number');
  const columns = [...along.values.keys()];
  if (numeric) columns.sort((a, b) => Number(along.values[a][0]) - Number(along.values[b][0]));
  const xs = columns.map((column) => (numeric ? Number(along.values[column][0]) : column));
  const paper = hasPublished(slice, figure);

  const series = rows.flatMap((row, y) => {
    const [name, colour, symbol] = [
      rowName(slice, y, figure),
      colours[y % colours.length],
      MARKERS[y % MARKERS.length],
    ];
    const estimates = columns.map((column) => row[column].metrics[figure.name]);
    const points = (valueOf: (cell: SweepCell) => number | undefined): (number | undefined)[][] =>
      columns.map((column, at) => [xs[at], valueOf(row[column]), y, column]);
    const ours: LineSeriesOption = {
      ...meanLine(name, colour, xs, estimates),
      data: points((cell) => cell.metrics[figure.name]?.mean),
      symbol,
      symbolSize: 8,
      lineStyle: { width: ordered ? 2 : 0 },
    };
    const theirs: LineSeriesOption = {
      ...ours,
      data: points((cell) => cell.published?.[figure.name]),
      symbol: `empty${symbol[0].toUpperCase()}${symbol.slice(1)}`,
      lineStyle: { width: 1.5, type: 'dashed' },
    };
    return [ours, ...(paper ? [theirs] : []), ...bands(name, colour, xs, estimates, ordered)];
  });

  const describe = (column: number): string =>
    [
      `${axisLabel(along)}: ${stepLabel(along.values[column])}`,
      ...rows.map((row, y) => `${rowName(slice, y, figure)}: ${figureOf(row[column], figure)}`),
    ].join('\n');
  const { runs } = rows[0][0];
  const notes = [
    runs > 1 ? `${runs} seeds, 95% bands` : 'one seed, so no interval',
    ...(paper ? ['dashed: the paper'] : []),
  ];
  return chartOf(slice, figure, notes, {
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
    yAxis: { type: 'value', scale: true, axisLabel: { formatter: figureTicks(figure) } },
    series,
  });
}

const MOST_LABELLED = { columns: 12, rows: 14 };

/** Each square carries its row and column as its third and fourth values, and the mean as its fifth. */
export function heatMap(slice: Slice, figure: Figure, palette: Palette): Chart {
  const { along, across, rows } = slice;
  const data = rows.flatMap((row, y) =>
    row.flatMap(({ metrics: { [figure.name]: estimate } }, x) => (estimate ? [[x, y, y, x, estimate.mean]] : [])),
  );
  const means = data.map((square) => square[4]).sort((a, b) => a - b);
  const [min = 0, max = 0] = [means.at(0), means.at(-1)];
  const cellOf = (value: unknown): SweepCell => rows[(value as number[])[2]][(value as number[])[3]];
  const label = (value: unknown): string => {
    const { metrics, published } = cellOf(value);
    const paper = published?.[figure.name];
    return (
      formatFigure(figure.kind, metrics[figure.name]?.mean) +
      (paper === undefined ? '' : `\n(${formatFigure(figure.kind, paper)})`)
    );
  };
  const notes = [
    `means of ${counted(rows[0][0].runs, 'seed')}`,
    ...(hasPublished(slice, figure) ? ['in brackets: the paper'] : []),
  ];
  return chartOf(slice, figure, notes, {
    grid: { top: 40 },
    tooltip: { trigger: 'item', formatter: (point) => figureOf(cellOf([point].flat()[0].value), figure) },
    xAxis: { type: 'category', data: along.values.map(stepLabel), ...named(along) },
    yAxis: {
      type: 'category',
      data: rows.map((_, y) => rowName(slice, y, figure)),
      name: across && axisLabel(across),
      nameTextStyle: { align: 'left' },
    },
    visualMap: {
      ...{ min, max: max > min ? max : min + 1, dimension: 4, orient: 'horizontal', top: 0, right: 12, itemWidth: 10 },
      show: means.length > 0,
      text: [formatFigure(figure.kind, max), formatFigure(figure.kind, min)],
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
