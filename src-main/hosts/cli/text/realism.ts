/** A run beside its records, as the terminal shows it. */
import { hourLabel } from '../../../../src-shared/data/calibration-words.ts';
import {
  formatGap,
  measuresIn,
  RIDE_MEASURES,
  type Compared,
  type Realism,
} from '../../../../src-shared/results/realism.ts';
import { formatCount } from '../../../../src-shared/text.ts';
import { paragraphs, table } from './table.ts';

export function realismText(realism: Realism): string {
  const { byHour } = realism;
  const oneDay = byHour.every(({ date }) => date === byHour[0].date);
  const tables = measuresIn(realism).map((key) => {
    const { label: title, format } = RIDE_MEASURES[key];
    const row = (label: string, compared: Compared): string[] => [
      label,
      formatCount(compared.rides),
      ...[compared.observed, compared.simulated].map((value) => (value === null ? '–' : format(value))),
      formatGap(compared),
    ];
    const hours = byHour.map((hour) => row(`${oneDay ? '' : `${hour.date} `}${hourLabel(hour)}`, hour[key]));
    return table([title, 'Rides', 'Recorded', 'Simulated', 'Difference'], [...hours, row('All', realism[key])]);
  });
  return paragraphs([`Run ${realism.runId}. ${realism.sentence}`, ...realism.caveats], ...tables);
}
