/** A run's rides beside their records, hour by hour. */
import { hourLabel } from '../../../src-shared/data/calibration-words.ts';
import { formatGap, RIDE_MEASURES, type Realism, type RideMeasure } from '../../../src-shared/results/realism.ts';
import type { Chart } from '../../components/chart/chart.ts';
import type { Palette } from '../../stores/theme.ts';

const PLOTTED: Record<RideMeasure, { unit: string; per: number }> = {
  rideSeconds: { unit: 'min', per: 60 },
  speedKmh: { unit: 'km/h', per: 1 },
  rideMetres: { unit: 'km', per: 1000 },
};

export function realismChart(realism: Realism, key: RideMeasure, palette: Palette): Chart {
  const { byHour } = realism;
  const { unit, per } = PLOTTED[key];
  const { label } = RIDE_MEASURES[key];
  const oneDay = byHour.every(({ date }) => date === byHour[0].date);
  const hours = byHour.map((hour) => `${oneDay ? '' : `${hour.date} `}${hourLabel(hour)}`);
  const [recorded, simulated] = (['observed', 'simulated'] as const).map((side) =>
    byHour.map(({ [key]: { [side]: mean } }) => (mean === null ? null : Math.round((100 * mean) / per) / 100)),
  );
  return {
    title: `${label} by hour`,
    note: `Mean, in ${unit}`,
    summary: `${label} by hour of pick-up. Over all hours the simulated mean differs from the recorded one by ${formatGap(realism[key])}.`,
    data: {
      columns: ['Hour', 'Rides', `Recorded, ${unit}`, `Simulated, ${unit}`],
      rows: hours.map((hour, at) => [hour, byHour[at][key].rides, recorded[at], simulated[at]]),
    },
    option: {
      legend: {},
      xAxis: { type: 'category', data: hours },
      yAxis: { type: 'value' },
      series: [
        { type: 'bar', name: 'Recorded', data: recorded, barMaxWidth: 44, itemStyle: { color: palette.grey } },
        { type: 'bar', name: 'Simulated', data: simulated, barMaxWidth: 44, itemStyle: { color: palette.blue } },
      ],
    },
  };
}
