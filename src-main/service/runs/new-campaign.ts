/** A first campaign for a city: on its busiest two hours, and as close to the street as its data allows. */
import type { NewCampaign } from '../../../src-shared/calls/campaigns.ts';
import { parseCampaign, windowSeconds, windowStart } from '../../../src-shared/campaign/campaign-rules.ts';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { withSettings } from '../../../src-shared/campaign/settings.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { flag, reported, say, setting, type Note } from '../../../src-shared/messages.ts';
import { cutText, listed } from '../../../src-shared/text.ts';
import { DAY_SECONDS, formatClock, parseDate } from '../../../src-shared/time.ts';
import type { City } from '../../city/city.ts';
import { busiestStart, tripsPerBin } from '../../city/demand-picture.ts';
import { DAY_HOURS, slotAt } from '../../city/learned/fit.ts';
import { placeTrips } from '../../city/placed-trips.ts';
import { evenSample, recordedSpeedKmh } from '../../simulation/scenario/recorded-rides.ts';
import { travelFor, type RunData } from '../../simulation/scenario/scenario.ts';
import { requireCity, tripDays } from '../../store/cities/cities.ts';
import { findCityFit, getFit } from '../../store/cities/fits.ts';
import { loadRunData } from '../../store/cities/run-data.ts';
import { readTrips } from '../../store/cities/trips.ts';
import type { Workspace } from '../../store/workspace.ts';

const [MINUTES, MOST_REQUESTS, MOST_HISTORY_DATES] = [120, 1000, 4];
/** A day with under this share of the window's trips is a stray few records, and foretells nothing. */
const LEAST_HISTORY_SHARE = 0.1;
/** The fleet is busy this share of the window's busiest half hour, if each ride also takes a drive to its rider. */
const [BUSY_SHARE, PEAK_SECONDS, APPROACH_SECONDS] = [0.75, 1800, 180];
/** Vans win nearly all scheduled work, so without these a first run would show no payment to a driver. */
const URGENT_TASKS = 20;
const [SMALLEST_FLEET, TYPE_B_SHARE] = [20, 0.2];

/** The paper's settings on the busiest two hours of this day, or of the busiest. */
export function paperCampaign(db: Workspace, city: string, wanted?: string): Campaign {
  const { id } = requireCity(db, city);
  const days = tripDays(db, id);
  if (days.length === 0) throw new UserError(`The city "${city}" has no trips yet. Import some first.`);
  const dates = days.map((day) => day.date);
  const date = wanted ?? days.toSorted((a, b) => b.trips - a.trips)[0].date;
  if (!dates.includes(date))
    throw new UserError(`"${city}" has no trips on ${date}. It has trips on ${listed(dates)}.`);
  const midnight = parseDate(date) as number;
  const start = midnight + 60 * busiestStart(tripsPerBin(readTrips(db, id, midnight, DAY_SECONDS)), MINUTES);
  const requests = Math.min(MOST_REQUESTS, readTrips(db, id, start, 60 * MINUTES).count);
  return parseCampaign({ city, demand: { date, start: formatClock(start), minutes: MINUTES, requests } });
}

/** The nearest other days of the same kind, weekday or weekend, with trips in the window. */
function historyDates(db: Workspace, campaign: Campaign, city: City, tripsInWindow: number): string[] {
  const { id } = requireCity(db, campaign.city);
  const isWeekend = (date: string): boolean => slotAt(windowStart(campaign, date)) >= DAY_HOURS;
  const away = (date: string): number => Math.abs(windowStart(campaign, date) - windowStart(campaign));
  const alike = tripDays(db, id)
    .map(({ date }) => date)
    .filter((date) => away(date) > 0 && isWeekend(date) === isWeekend(campaign.demand.date));
  const chosen: string[] = [];
  for (const date of alike.sort((a, b) => away(a) - away(b))) {
    const { count } = placeTrips(city, readTrips(db, id, windowStart(campaign, date), windowSeconds(campaign)));
    if (count >= LEAST_HISTORY_SHARE * tripsInWindow && chosen.push(date) === MOST_HISTORY_DATES) break;
  }
  return chosen.sort();
}

function fleetFor(campaign: Campaign, { city, trips, fit }: RunData): Partial<Campaign['fleet']> {
  const travel = travelFor(campaign, city, fit);
  const rides = evenSample(city, trips).map(({ trip, from, to }) =>
    travel.seconds(travel.route(from, to).effort, trips.seconds[trip]),
  );
  const jobSeconds = APPROACH_SECONDS + rides.reduce((a, b) => a + b) / rides.length;
  const halfHours = Map.groupBy(trips.seconds, (second) => Math.floor(second / PEAK_SECONDS));
  const peakShare = Math.max(...[...halfHours.values()].map(({ length }) => length)) / trips.count;
  const busy = ((campaign.demand.requests ?? trips.count) * peakShare * jobSeconds) / PEAK_SECONDS;
  const size = Math.max(SMALLEST_FLEET, 5 * Math.ceil(busy / BUSY_SHARE / 5));
  const typeB = Math.round(TYPE_B_SHARE * size);
  return { typeA: size - typeB, typeB };
}

function steadyNote({ city, travel }: Campaign, recorded: boolean): Note {
  const calibrate = flag(null, `calibrate --city ${JSON.stringify(city)}`);
  return recorded
    ? say`The city is not calibrated, so vehicles drive at the window’s recorded mean of ${travel.speedKmh} km/h. Calibrate it${calibrate} for a pace on each road.`
    : say`The window’s trips have no drop-off times, so vehicles drive at the paper’s ${travel.speedKmh} km/h, which few cities allow. Set Speed${setting('travel.speedKmh')}, or calibrate the city${calibrate} on trips that have them.`;
}

export function streetCampaign(db: Workspace, name: string, date?: string): NewCampaign {
  const paper = paperCampaign(db, name, date);
  const { city, trips } = loadRunData(db, paper);
  const fitHash = findCityFit(db, requireCity(db, name));
  const speedKmh = recordedSpeedKmh(city, trips);
  const history = historyDates(db, paper, city, trips.count);
  const unsized = parseCampaign(
    withSettings(paper, {
      name: `${cutText(name, 150)} on ${paper.demand.date}`,
      procurement: 'mix',
      'demand.requests': Math.min(MOST_REQUESTS, trips.count),
      'demand.historyDates': history,
      'fleet.idle': 'reposition',
      'tasks.random': Math.min(paper.tasks.random ?? 0, city.roads.lon.length),
      'tasks.urgent.count': Math.min(URGENT_TASKS, city.roads.lon.length),
      'travel.model': fitHash ? 'learned' : 'steady',
      'travel.speedKmh': speedKmh,
      'coverage.passes': 1,
    }),
  );
  const fit = fitHash ? getFit(db, fitHash) : undefined;
  const campaign = { ...unsized, fleet: { ...unsized.fleet, ...fleetFor(unsized, { city, trips, history: [], fit }) } };
  const notes = fit ? [] : [steadyNote(campaign, speedKmh !== null)];
  if (history.length === 0) {
    notes.push('No other day of this kind has trips in the window, so idle vehicles go by the day’s last half hour.');
  }
  return { campaign, ...reported('notes', notes) };
}
