/** What a chart is made of, and the pieces of option that charts of several views share. */
import type { EChartsOption } from 'echarts';
import type { Summary } from '../../../src-shared/results/run.ts';
import { formatMoney, formatPercent } from '../../lib/format.ts';
import type { ChartData } from './chart-files.ts';

/** The props of a `ChartCard`. */
export interface Chart {
  title: string;
  note?: string;
  /** What the chart shows, in a sentence, for those who cannot see it. */
  summary: string;
  option: EChartsOption;
  data: ChartData;
}

export function sourceOf({ runId, city, generated }: Summary): string {
  return `Run ${runId} on ${city}${generated ? ', a generated city' : ''}`;
}

export const asMoney = { valueFormatter: (value: unknown) => (typeof value === 'number' ? formatMoney(value) : '–') };
export const asPercent = {
  valueFormatter: (value: unknown) => (typeof value === 'number' ? formatPercent(value) : '–'),
};
export const LINE_LEGEND = { itemWidth: 26, itemStyle: { opacity: 0 } };
export const SHARE_AXIS = {
  type: 'value',
  min: 0,
  max: 1,
  interval: 0.25,
  axisLabel: { formatter: (value: number) => formatPercent(value) },
} as const;
