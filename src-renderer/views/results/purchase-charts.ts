/** What was bought, whoever did the tasks: the cost in its parts, and the tasks done by drivers and by vans. */
import type { CycleInfo, Run, RunTask } from '../../../src-shared/results/run.ts';
import type { Purchase } from '../../../src-shared/studies/ways.ts';
import { asMoney, type Chart } from '../../components/chart/chart.ts';
import { hasVans, tasksDone } from '../../lib/buying.ts';
import { counted, formatCount, formatMoney } from '../../lib/format.ts';
import { VAN_COLOUR } from '../../lib/symbols.ts';
import type { Palette } from '../../stores/theme.ts';
import { standings, STRIPES, timeAxis, timeOf } from './charts.ts';

export interface Side extends Purchase {
  title: string;
}

const PARTS = [
  ['spent', 'Drivers', 'green'],
  ['vanCost', 'Vans', VAN_COLOUR],
  ['sensorCost', 'Sensors', 'grey'],
] as const;

/** Each side names its tasks done, since to do less is also to pay less. */
export function costChart(sides: Side[], currency: string, palette: Palette): Chart {
  const paidFor = PARTS.filter(([key]) => sides.some((side) => side[key] > 0));
  const parts = paidFor.length > 0 ? paidFor : PARTS.slice(0, 1);
  const total = {
    ...({ show: true, position: 'right', color: palette.text, fontWeight: 600 } as const),
    formatter: ({ dataIndex }: { dataIndex: number }) => formatMoney(sides[dataIndex].totalCost),
  };
  return {
    title: 'Total cost',
    note: currency,
    summary: `Total cost: ${sides.map(({ title, totalCost }) => `${title} ${formatMoney(totalCost)}`).join(', ')}.`,
    data: {
      columns: ['Of', ...PARTS.map(([, name]) => name), 'Total cost', 'Tasks done'],
      rows: sides.map((side) => [side.title, ...PARTS.map(([key]) => side[key]), side.totalCost, side.tasksDone]),
    },
    option: {
      legend: { selectedMode: false },
      tooltip: asMoney,
      grid: { right: 72 },
      xAxis: { type: 'value', splitNumber: 3 },
      yAxis: {
        type: 'category',
        inverse: true,
        axisLabel: { interval: 0, hideOverlap: false },
        data: sides.map((side) => `${side.title}, ${formatCount(side.tasksDone)} done`),
      },
      series: parts.map(([key, name, colour], at) => ({
        ...{ type: 'bar', stack: 'cost', name, color: palette[colour], barMaxWidth: 36 },
        ...(key === 'vanCost' && { itemStyle: { decal: STRIPES } }),
        ...(at === parts.length - 1 && { label: total }),
        data: sides.map((side) => side[key]),
      })),
    },
  };
}

export function doneChart(run: Run, cycles: CycleInfo[], tasks: RunTask[], palette: Palette): Chart {
  const all = run.summary.tasks;
  const points = standings(run, cycles, tasks);
  const times = points.map(({ seconds }) => timeOf(run, seconds));
  const area = { type: 'line', stack: 'done', areaStyle: { opacity: 0.25 } } as const;
  const byVan = { ...area, name: 'By van', color: palette[VAN_COLOUR], data: points.map((point) => point.byVan) };
  const byDriver = { ...area, name: 'By driver', color: palette.green, data: points.map((point) => point.awards) };
  const series = [...(hasVans(run.campaign) ? [byVan] : []), ...(run.summary.tasksAwarded > 0 ? [byDriver] : [])];
  return {
    title: 'Done so far',
    note: hasVans(run.campaign) ? 'Tasks, from the award or the van’s arrival' : 'Tasks, from their award',
    summary: `${formatCount(tasksDone(run.summary))} of ${counted(all, 'task')} are done by the end.`,
    data: {
      columns: ['Time', 'By driver', 'By van', 'Done'],
      rows: points.map((point, at) => [times[at], point.awards, point.byVan, point.done]),
      rates: ['Done'],
      counts: ([, awards, vans]) => [Number(awards) + Number(vans), all],
    },
    option: {
      legend: {},
      xAxis: timeAxis(times, cycles.length),
      yAxis: { type: 'value', min: 0, max: all || 1, interval: Math.ceil(all / 2) || 1 },
      series: series.length > 0 ? series : byDriver,
    },
  };
}
