/** Commands that learn a city's travel times, and answer by them. */
import type { Command } from 'commander';
import * as words from '../../../../src-shared/data/calibration-words.ts';
import type { Calibration, TimeError, TravelTime } from '../../../../src-shared/data/calibration.ts';
import { counted, formatCount } from '../../../../src-shared/text.ts';
import { optionsOf, reading, type Flags } from '../read-options.ts';
import { withSession } from '../session.ts';
import { paragraphs, table } from '../text/table.ts';

const ERROR_HEAD = ['Held out', 'Median error', 'Bias'];

function errorCells({ trips, medianError, bias }: TimeError): string[] {
  return [formatCount(trips), words.formatError(medianError), words.formatBias(bias)];
}

function hoursText({ byHour }: Calibration, weekend: boolean): string {
  const hours = byHour.filter((hour) => hour.weekend === weekend);
  if (hours.every((hour) => hour.trips === 0)) return '';
  return table(
    [weekend ? 'Weekend' : 'Weekday', 'Trips', 'km/h', ...ERROR_HEAD, ''],
    hours.map((hour) => [
      words.hourLabel(hour),
      formatCount(hour.trips),
      hour.speedKmh.toFixed(1),
      ...errorCells(hour.heldOut),
      hour.guessed ? 'guessed' : '',
    ]),
  );
}

function calibrationText(calibration: Calibration): string {
  const { city, trips, byLength } = calibration;
  return paragraphs(
    [
      `Learned the travel times of ${city} from ${counted(trips, 'trip')}.`,
      words.accuracyWords(calibration),
      ...words.caveatWords(calibration),
    ],
    table(
      ['Route', ...ERROR_HEAD],
      byLength.map((length) => [words.lengthLabel(length), ...errorCells(length.heldOut)]),
    ),
    hoursText(calibration, false),
    hoursText(calibration, true),
    'A campaign uses them with travel.model set to "learned".',
  );
}

/** Not a laid-out table, which would take minutes over a month of trips. */
function timesText(times: (TravelTime | null)[]): string {
  const lines = times.map((time, at) => [at + 1, time?.seconds ?? '', time?.metres ?? ''].join('\t'));
  return ['Row\tSeconds\tMetres', ...lines].join('\n');
}

export function registerTravel(program: Command): void {
  program
    .command('calibrate')
    .description('learn a pace for each road and hour from the city’s trips, and report its error')
    .requiredOption('--city <name>', 'a city whose trips have drop-off times')
    .action(({ city }: { city: string }, command: Command) =>
      withSession(command, async ({ call, print }) => {
        const calibration = await call('travel.calibrate', { city });
        print(calibration, () => calibrationText(calibration));
      }),
    );

  reading(
    program
      .command('travel-times')
      .argument('<file>', 'trips, which need have no drop-off times')
      .description('give the learned time and length of each row of a trip file')
      .requiredOption('--city <name>', 'a calibrated city'),
  ).action((path: string, flags: Flags, command: Command) =>
    withSession(command, async ({ service, call, print, warn }) => {
      const file = service.grant(path, 'read');
      const times = await call('travel.times', { city: flags.city, file, options: optionsOf(flags) });
      const unanswered = times.filter((time) => time === null).length;
      print(times, () => timesText(times));
      if (unanswered > 0)
        warn(`No answer for ${counted(unanswered, 'row')} with no readable time or an end off the roads.`);
    }),
  );
}
