/** The charts of a run, each with the figures behind it. */
import type { LineSeriesOption, XAXisComponentOption } from 'echarts';
import { cycleSeconds, windowSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import { sumUnits, toCents, toUnits } from '../../../src-shared/money.ts';
import type { CycleInfo, DriverEarnings, Run, RunTask } from '../../../src-shared/results/run.ts';
import { asMoney, asPercent, LINE_LEGEND, SHARE_AXIS, type Chart } from '../../components/chart/chart.ts';
import { clockAt, counted, formatCount, formatDuration, formatMoney, formatPercent } from '../../lib/format.ts';
import type { Palette } from '../../stores/theme.ts';

export const STRIPES = {
  symbol: 'rect',
  dashArrayX: [1, 0],
  dashArrayY: [2, 4],
  rotation: -Math.PI / 4,
  color: '#ffffff80',
};

/** A run's totals at the window's start and after each cycle. */
export interface Standing {
  seconds: number;
  spent: number;
  budget: number;
  awards: number;
  byVan: number;
  /** The share of all tasks, by drivers and vans together. */
  done: number;
}

export function standings({ campaign, summary }: Run, cycles: CycleInfo[], tasks: RunTask[] = []): Standing[] {
  const arrivals = tasks
    .filter(({ outcome }) => outcome === 'by-van')
    .map(({ history }) => history.find(([, state]) => state === 'by-van')?.[0] ?? Infinity)
    .sort((a, b) => a - b);
  let [cents, awards, byVan] = [0, 0, 0];
  const later = cycles.map((cycle) => {
    const spent = toUnits((cents += toCents(cycle.spent)));
    awards += cycle.awards;
    const seconds = Math.min(cycle.startSeconds + cycleSeconds(campaign), windowSeconds(campaign));
    // A van may arrive after the window has closed.
    while (byVan < arrivals.length && (arrivals[byVan] <= seconds || cycle === cycles.at(-1))) byVan++;
    return {
      seconds,
      spent,
      budget: sumUnits([spent, cycle.budgetLeft]),
      awards,
      byVan,
      done: (awards + byVan) / (summary.tasks || 1),
    };
  });
  return [{ seconds: 0, spent: 0, budget: campaign.budget, awards: 0, byVan: 0, done: 0 }, ...later];
}

export function timeOf({ campaign }: Run, seconds: number): string {
  const clock = clockAt(campaign, seconds, cycleSeconds(campaign) % 60 !== 0);
  return campaign.demand.minutes > 1440 ? `+${Math.floor(seconds / 86_400)} d ${clock}` : clock;
}

/** Labels at each quarter of the window, which are round times wherever the window's own are. */
export function timeAxis(data: string[], cycles: number): XAXisComponentOption {
  return {
    type: 'category',
    data,
    boundaryGap: data.length === cycles,
    axisLabel: { interval: Math.ceil(cycles / 4) - 1 },
  };
}

const filled: LineSeriesOption = { type: 'line', areaStyle: { opacity: 0.1 } };

export function spendingChart(run: Run, cycles: CycleInfo[], palette: Palette): Chart {
  const { spent, budget, currency } = run.summary;
  const points = standings(run, cycles);
  const times = points.map(({ seconds }) => timeOf(run, seconds));
  return {
    title: 'Spending',
    note: `Paid to drivers so far, ${currency}`,
    summary: `Payments come to ${formatMoney(spent)} against a budget of ${formatMoney(budget)}.`,
    data: {
      columns: ['Time', 'Paid so far', 'Budget'],
      rows: points.map((point, at) => [times[at], point.spent, point.budget]),
    },
    option: {
      legend: LINE_LEGEND,
      tooltip: asMoney,
      xAxis: timeAxis(times, cycles.length),
      yAxis: { type: 'value', splitNumber: 4 },
      series: [
        { ...filled, name: 'Paid', color: palette.blue, data: points.map((point) => point.spent) },
        {
          type: 'line',
          name: 'Budget',
          color: palette.muted,
          step: 'start',
          lineStyle: { type: 'dashed', width: 1.5 },
          data: points.map((point) => point.budget),
        },
      ],
    },
  };
}

export function ridersChart(run: Run, cycles: CycleInfo[], palette: Palette): Chart {
  const { requests, matchRate, meanWaitSeconds } = run.summary;
  const times = cycles.map(({ startSeconds }) => timeOf(run, startSeconds));
  const waits = cycles.map((cycle) => (cycle.matched > 0 ? Math.round(cycle.meanWaitSeconds) : null));
  const rates = cycles.map((cycle) => (cycle.requests > 0 ? cycle.matched / cycle.requests : null));
  const top = 4 * 15 * Math.ceil(waits.reduce<number>((most, wait) => Math.max(most, wait ?? 0), 1) / 50);
  const summary = `${formatPercent(matchRate)} of ${formatCount(requests)} matched; mean wait ${formatDuration(meanWaitSeconds)}`;
  const overall: Record<string, string> = {
    'Mean wait': formatDuration(meanWaitSeconds),
    Matched: formatPercent(matchRate),
  };
  return {
    title: 'Riders',
    note: counted(requests, 'request'),
    summary: `Riders by cycle: ${summary}.`,
    data: {
      columns: ['Cycle starts', 'Requests', 'Matched', 'Match rate', 'Mean wait (s)'],
      rows: cycles.map((cycle, at) => [times[at], cycle.requests, cycle.matched, rates[at], waits[at]]),
      rates: ['Match rate'],
      counts: ([, all, matched]) => [Number(matched), Number(all)],
    },
    option: {
      legend: { formatter: (name) => (requests > 0 ? `${name} ${overall[name]}` : name) },
      xAxis: timeAxis(times, cycles.length),
      yAxis: [
        { type: 'value', min: 0, max: top, interval: top / 4, axisLabel: { formatter: '{value} s' } },
        { ...SHARE_AXIS, splitLine: { show: false } },
      ],
      series: [
        {
          type: 'bar',
          name: 'Mean wait',
          color: palette.sky,
          data: waits,
          tooltip: { valueFormatter: (wait) => (typeof wait === 'number' ? formatDuration(wait) : '–') },
        },
        {
          type: 'line',
          name: 'Matched',
          color: palette.green,
          yAxisIndex: 1,
          data: rates,
          showSymbol: cycles.length === 1,
          tooltip: asPercent,
        },
      ],
    },
  };
}

export function earningsChart({ summary }: Run, drivers: DriverEarnings[], palette: Palette): Chart {
  const types = [...Map.groupBy(drivers, ({ type }) => type)].map(([type, members]) => {
    const mean = (part: 'tripEarnings' | 'sensingPayments'): number =>
      toUnits(toCents(sumUnits(members.map((driver) => driver[part])) / members.length));
    const total = type === 'A' ? summary.meanEarningsTypeA : summary.meanEarningsTypeB;
    return {
      name: `Type ${type}`,
      drivers: members.length,
      rides: mean('tripEarnings'),
      sensing: mean('sensingPayments'),
      total,
    };
  });
  const means = types.map(({ name, total }) => `${name} ${formatMoney(total)}`).join(', ');
  return {
    title: 'Earnings per driver',
    note: types.length > 0 ? `Mean, ${summary.currency}` : 'The run has no vehicles',
    summary: `Mean earnings per driver: ${means || 'none'}.`,
    data: {
      columns: ['Type', 'Drivers', 'Rides', 'Sensing', 'Mean earnings'],
      rows: types.map((type) => [type.name, type.drivers, type.rides, type.sensing, type.total]),
    },
    option: {
      legend: {},
      tooltip: asMoney,
      grid: { right: 48 },
      xAxis: { type: 'value', splitNumber: 3 },
      yAxis: {
        type: 'category',
        inverse: true,
        axisLabel: { lineHeight: 15 },
        data: types.map((type) => `${type.name}\n${counted(type.drivers, 'driver')}`),
      },
      series: [
        { type: 'bar', stack: 'earnings', name: 'Rides', color: palette.blue, data: types.map(({ rides }) => rides) },
        {
          type: 'bar',
          stack: 'earnings',
          name: 'Sensing',
          color: palette.pink,
          itemStyle: { decal: STRIPES },
          label: {
            show: true,
            position: 'right',
            color: palette.text,
            fontWeight: 600,
            formatter: ({ dataIndex }) => formatMoney(types[dataIndex].total),
          },
          data: types.map(({ sensing }) => sensing),
        },
      ],
    },
  };
}
