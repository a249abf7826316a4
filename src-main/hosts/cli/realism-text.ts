/** A run beside its records, as the terminal shows it. */
import { hourLabel } from '../../../src-shared/calibration-words.ts';
import { formatFigure } from '../../../src-shared/figures.ts';
import { formatGap, type Compared, type Realism, type RideMeans } from '../../../src-shared/realism.ts';
import { formatCount } from '../../../src-shared/text.ts';
import { paragraphs, table } from './table.ts';

type Measured = Exclude<keyof RideMeans, 'served'>;

const SHOWN: [Measured, string, (value: number) => string][] = [
  ['rideSeconds', 'Ride time', (seconds) => formatFigure('seconds', seconds)],
  ['speedKmh', 'Speed', (kmh) => `${kmh.toFixed(1)} km/h`],
  ['rideMetres', 'Ride length', (metres) => `${(metres / 1000).toFixed(2)} km`],
];

export function realismText(realism: Realism): string {
  const { byHour } = realism;
  const oneDay = byHour.every(({ date }) => date === byHour[0].date);
  const tables = SHOWN.filter(([key]) => realism[key].rides > 0).map(([key, title, format]) => {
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
