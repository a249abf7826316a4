/** Each cycle's budget beside what it paid. */
import type { CycleInfo, Run } from '../../../src-shared/results/run.ts';
import { counted, formatMoney } from '../../lib/format.ts';
import type { Palette } from '../../stores/theme.ts';
import { asMoney, type Chart } from './chart.ts';

export function cycleChart({ summary }: Run, cycles: CycleInfo[], palette: Palette): Chart {
  const ofAuctions = (part: 'cycleBudget' | 'spent'): (number | null)[] =>
    cycles.map((cycle) => (cycle.noAuction ? null : cycle[part]));
  const [budgets, payments] = [ofAuctions('cycleBudget'), ofAuctions('spent')];
  return {
    title: 'Budget and payments by cycle',
    note: summary.currency,
    summary: `${counted(summary.auctions, 'auction')} in ${counted(cycles.length, 'cycle')} paid ${formatMoney(summary.spent)}.`,
    data: {
      columns: ['Cycle', 'Cycle budget', 'Paid', 'Awards'],
      rows: cycles.map(({ cycle, awards }, at) => [cycle, budgets[at], payments[at], awards]),
    },
    option: {
      legend: { data: ['Paid', 'Cycle budget', ...(summary.auctions < cycles.length ? ['No auction'] : [])] },
      tooltip: { ...asMoney, axisPointer: { type: 'shadow', label: { formatter: 'Cycle {value}' } } },
      xAxis: { type: 'category', data: cycles.map(({ cycle }) => cycle) },
      yAxis: { type: 'value', splitNumber: 3 },
      series: [
        { type: 'bar', name: 'Paid', color: palette.blue, data: payments },
        {
          type: 'bar',
          name: 'Cycle budget',
          barGap: '-100%',
          itemStyle: { color: 'transparent', borderColor: palette.grey, borderWidth: 1 },
          data: budgets,
        },
        {
          type: 'scatter',
          name: 'No auction',
          color: palette.grey,
          symbol: 'emptyCircle',
          symbolSize: 6,
          tooltip: { show: false },
          data: cycles.map(({ noAuction }) => (noAuction ? 0 : null)),
        },
      ],
    },
  };
}
