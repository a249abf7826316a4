import { accuracyWords } from '../../../../src-shared/data/calibration-words.ts';
import type { Calibration } from '../../../../src-shared/data/calibration.ts';
import type { Chart } from '../../../components/chart/chart.ts';
import { counted } from '../../../lib/format.ts';
import type { Palette } from '../../../stores/theme.ts';

/** Predicted against recorded minutes, on equal axes, so that a right prediction lies on the diagonal. */
export function timesChart(calibration: Calibration, palette: Palette): Chart {
  const rows = calibration.sample.map((times) => times.map((seconds) => Math.round(seconds / 6) / 10));
  const max = 10 * Math.ceil(Math.max(1, ...rows.flat()) / 10);
  const axis = { type: 'value', min: 0, max, nameLocation: 'middle', nameGap: 26 } as const;
  const diagonal = [0, max].map((minutes) => [minutes, minutes]);
  return {
    title: 'Predicted against recorded',
    note: counted(rows.length, 'held-out trip'),
    summary: accuracyWords(calibration),
    data: { columns: ['Recorded minutes', 'Predicted minutes'], rows },
    option: {
      tooltip: { show: false },
      grid: { top: 8 },
      xAxis: { ...axis, name: 'Recorded minutes' },
      yAxis: { ...axis, name: 'Predicted minutes' },
      series: [
        { type: 'scatter', data: rows, symbolSize: 4, itemStyle: { color: palette.blue, opacity: 0.45 }, silent: true },
        { type: 'line', data: diagonal, lineStyle: { color: palette.muted, width: 1, type: 'dashed' }, silent: true },
      ],
    },
  };
}
