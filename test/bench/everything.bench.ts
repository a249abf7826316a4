/** Manhattan's rush hour with everything on, and what ten times the hours cost. */
import { requireCity } from '../../src-main/store/cities/cities.ts';
import { TripWriter } from '../../src-main/store/cities/trip-writer.ts';
import { readTrips } from '../../src-main/store/cities/trips.ts';
import { openWorkspace } from '../../src-main/store/workspace.ts';
import { formatCount } from '../../src-shared/text.ts';
import { DAY_SECONDS, formatDate, parseDateTime } from '../../src-shared/time.ts';
import { campaignFile, readCampaign } from '../support/campaigns.ts';
import { hasData, NO_DATA } from '../support/shared-data.ts';
import { source } from '../support/small-city.ts';
import { measureCommand } from './built-cli.ts';
import { duration, plain } from './measure.ts';
import { sets, workspaceWith } from './set-up.ts';

const EVERYTHING = {
  'travel.model': 'learned',
  'fleet.idle': 'reposition',
  procurement: 'mix',
  mechanism: 'reserve',
  'coverage.passes': 1,
  'sensing.stopSeconds': 30,
  'detours.maxDelaySeconds': 90,
};
const TIMES = 10;
/** The same weekday, on which the records have no trips. */
const YEAR_SECONDS = 364 * DAY_SECONDS;

/** The records hold mornings only, so the window's trips are stored again, ten times in a row from midnight, a year on. */
function repeatWindow(workspace, { city, demand }) {
  const db = openWorkspace(workspace);
  const [writer, seconds] = [new TripWriter(db), 60 * demand.minutes];
  const end = (x, y) => ({ lon: x / 1e6, lat: y / 1e6 });
  const [date, ...historyDates] = [demand.date, ...demand.historyDates].map((day) => {
    const trips = readTrips(db, requireCity(db, city).id, parseDateTime(`${day} ${demand.start}`), seconds);
    const midnight = parseDateTime(`${day} 00:00`) + YEAR_SECONDS;
    for (let turn = 0; turn < TIMES; turn++) {
      trips.seconds.forEach((second, at) => {
        const time = midnight + turn * seconds + second;
        const dropoffTime = trips.duration[at] < 0 ? null : time + trips.duration[at];
        writer.add({
          time,
          dropoffTime,
          from: end(trips.fromX[at], trips.fromY[at]),
          to: end(trips.toX[at], trips.toY[at]),
        });
      });
    }
    return formatDate(midnight);
  });
  writer.commit(source(city, 'repeated'));
  db.close();
  return { 'demand.date': date, 'demand.start': '00:00', 'demand.historyDates': JSON.stringify(historyDates) };
}

export default async function () {
  if (!hasData) return [plain('Everything on', NO_DATA)];
  const workspace = await workspaceWith('calibrated');
  const campaign = readCampaign('rush-hour');
  const run = (settings) => measureCommand(workspace, 'run', campaignFile('rush-hour'), ...sets(settings));
  const [paper, short] = [run({}), run(EVERYTHING)];
  const long = run({
    ...EVERYTHING,
    ...repeatWindow(workspace, campaign),
    'demand.minutes': TIMES * campaign.demand.minutes,
  });
  const cost = ({ ms, megabytes, result: { requests, tasks } }) =>
    `${duration(ms)}, ${megabytes} MB; ${formatCount(requests)} requests, ${formatCount(tasks)} tasks`;
  return [
    plain('rush-hour as it stands', cost(paper)),
    plain('With everything on', cost(short)),
    plain(
      'Ten times the hours, with the same tasks',
      `${cost(long)}; ${(long.ms / short.ms).toFixed(1)} times as long`,
    ),
  ];
}
