/** Coverage over time, and against the number of sensors. */
import type { Campaign } from '../../../../src-shared/campaign/campaign.ts';
import { sensorsFor, sensorsSentence, type SensorCurve } from '../../../../src-shared/results/coverage.ts';
import { formatEstimate, formatSeeds } from '../../../../src-shared/studies/estimates.ts';
import { band, formatTick, meanLine } from '../../../components/chart/bands.ts';
import { LINE_LEGEND, SHARE_AXIS, type Chart } from '../../../components/chart/chart.ts';
import { clockAt, counted, formatPercent } from '../../../lib/format.ts';
import type { Palette } from '../../../stores/theme.ts';
import { shareAt, type Area } from './street-sums.ts';

const MOST_POINTS = 250;

/** `moments` are in seconds, and `shown` is the one that the map shows. */
export function overTimeChart(
  campaign: Campaign,
  moments: number[],
  areas: Area[],
  shown: number,
  palette: Palette,
): Chart {
  const last = moments.length - 1;
  const names = areas.map(({ name }) => name);
  const clocks = moments.map((seconds) => clockAt(campaign, seconds));
  const describe = (at: number): string =>
    [`By ${clocks[at]}`, ...areas.map((area) => `${area.name}: ${formatPercent(shareAt(area, at))}`)].join('\n');
  return {
    title: 'Coverage over time',
    summary: `${formatPercent(shareAt(areas[0], last))} of the city’s streets are covered by ${clocks[last]}.`,
    data: {
      columns: ['Time', ...names],
      rates: names,
      rows: clocks.map((clock, at) => [clock, ...areas.map((area) => shareAt(area, at))]),
    },
    option: {
      legend: { ...LINE_LEGEND, textStyle: { width: 130, overflow: 'truncate' } },
      tooltip: { formatter: (points) => describe([points].flat()[0].dataIndex) },
      xAxis: {
        type: 'value',
        max: moments[last],
        interval: moments[1] * Math.ceil((last - 1) / 4 || 1),
        axisLabel: { formatter: (seconds: number) => clockAt(campaign, seconds), showMaxLabel: false },
        splitLine: { show: false },
      },
      yAxis: SHARE_AXIS,
      series: areas.map((area, at) => ({
        type: 'line',
        name: area.name,
        color: at === 0 ? palette.blue : palette.pink,
        lineStyle: { type: at === 0 ? 'solid' : 'dashed' },
        data: moments.map((seconds, moment) => [seconds, shareAt(area, moment)]),
        markLine: { silent: true, label: { show: false }, data: shown < last ? [{ xAxis: moments[shown] }] : [] },
      })),
    },
  };
}

export const SENSORS_TITLE = 'Coverage by number of sensors';

export function sensorsChart(curve: SensorCurve, share: number | null, palette: Palette): Chart {
  const fleet = curve.shares.length - 1;
  // The curve is steepest at its start, so that is where a large fleet's points are kept closest.
  const spaced = Array.from({ length: MOST_POINTS + 1 }, (_, at) => Math.round(fleet * (at / MOST_POINTS) ** 2));
  const xs = fleet <= MOST_POINTS ? [...curve.shares.keys()] : [...new Set(spaced)];
  const estimates = xs.map((sensors) => curve.shares[sensors]);
  const answer = share === null ? null : sensorsFor(curve, share).sensors;
  const marks = [...(share === null ? [] : [{ yAxis: share }]), ...(answer === null ? [] : [{ xAxis: answer }])];
  const describe = (at: number): string =>
    `${counted(xs[at], 'sensor')}: ${formatEstimate('rate', estimates[at], curve.seeds.count)}`;
  return {
    title: SENSORS_TITLE,
    note: `Rides alone, ${formatSeeds(curve.seeds)}, 95% band`,
    summary: `The whole fleet of ${fleet} covers ${formatPercent(curve.shares[fleet].mean)}. ${share === null ? '' : sensorsSentence(curve, share)}`,
    data: {
      columns: ['Sensors', 'Mean', 'Low', 'High'],
      rates: ['Mean', 'Low', 'High'],
      rows: estimates.map(({ mean, low, high }, at) => [xs[at], mean, low, high]),
    },
    option: {
      grid: { top: 10 },
      tooltip: { formatter: (points) => describe([points].flat()[0].dataIndex) },
      xAxis: {
        type: 'value',
        max: fleet,
        minInterval: 1,
        axisLabel: { formatter: formatTick },
        splitLine: { show: false },
      },
      yAxis: {
        ...SHARE_AXIS,
        max: Math.ceil(5 * Math.max(share ?? 0, curve.shares[fleet].high, 0.2)) / 5,
        interval: 0.2,
      },
      series: [
        {
          ...meanLine('Streets covered', palette.blue, xs, estimates),
          showSymbol: false,
          markLine: { silent: true, label: { show: false }, data: marks },
        },
        band('Streets covered', palette.blue, xs, estimates),
      ],
    },
  };
}
