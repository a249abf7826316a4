/** A line of means inside the band of their 95% intervals, as ECharts series. */
import type { CustomSeriesOption, LineSeriesOption } from 'echarts';
import { UNIT_AFTER, type Figure } from '../../../src-shared/results/figures.ts';
import type { Estimate } from '../../../src-shared/studies/estimates.ts';
import { formatPercent } from '../../lib/format.ts';

/** It has a gap where the figure is absent. */
export function meanLine(
  name: string,
  color: string,
  xs: number[],
  estimates: (Estimate | undefined)[],
): LineSeriesOption {
  const data = xs.map((x, at) => [x, estimates[at]?.mean]);
  return { type: 'line', name, color, data, showSymbol: true, symbol: 'circle', symbolSize: 6 };
}

/** It has the line's name, so that the legend hides both. */
export function band(name: string, color: string, xs: number[], estimates: Estimate[]): CustomSeriesOption {
  const edge = (end: 'low' | 'high'): number[][] => xs.map((x, at) => [x, estimates[at][end]]);
  const outline = [...edge('high'), ...edge('low').reverse()];
  return {
    type: 'custom',
    name,
    color,
    silent: true,
    z: 1,
    tooltip: { show: false },
    data: xs.map((x, at) => [x, estimates[at].low, estimates[at].high]),
    encode: { x: 0, y: [1, 2] },
    renderItem: ({ dataIndexInside }, api) =>
      dataIndexInside > 0
        ? null
        : {
            type: 'polygon',
            shape: { points: outline.map((corner) => api.coord(corner)) },
            style: { fill: color, opacity: 0.16, ...(xs.length === 1 && { stroke: color, lineWidth: 12 }) },
          },
  };
}

/** A band for each stretch of neighbours that have the figure, or for each of them alone unless they are `joined`. */
export function bands(
  name: string,
  color: string,
  xs: number[],
  estimates: (Estimate | undefined)[],
  joined: boolean,
): CustomSeriesOption[] {
  const stretches: { xs: number[]; estimates: Estimate[] }[] = [];
  estimates.forEach((estimate, at) => {
    if (!estimate) return;
    if (!joined || !estimates[at - 1]) stretches.push({ xs: [], estimates: [] });
    stretches[stretches.length - 1].xs.push(xs[at]);
    stretches[stretches.length - 1].estimates.push(estimate);
  });
  return stretches.map((stretch) => band(name, color, stretch.xs, stretch.estimates));
}

export function formatTick(value: number): string {
  return value.toLocaleString('en-US', { maximumFractionDigits: 3 });
}

export function figureTicks({ kind }: Figure): (value: number) => string {
  if (kind === 'rate') return (value) => formatPercent(value, 3);
  return (value) => formatTick(value) + UNIT_AFTER[kind];
}
