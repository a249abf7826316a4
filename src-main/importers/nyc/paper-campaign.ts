/** The paper's low-demand campaign, placed in a month of New York trips. */
import { DAY_SECONDS, formatDate, parseDate } from '../../../src-shared/time.ts';
import { NodeLocator, TRIP_REACH_METRES } from '../../city/node-locator.ts';
import type { Roads } from '../../city/roads.ts';

const FRIDAY = 5;
/** The paper does not give its depot. With this one, dedicated costs are about what its tables imply. */
const DEPOT = { lon: -73.9803078, lat: 40.7344252 };

/** The month's first Friday whose Monday falls in the month too, and that Monday to Thursday: 7 and 3-6 January 2022. */
export function paperDays(month: string): { date: string; historyDates: string[] } {
  const fifth = parseDate(`${month}-05`) as number;
  const friday = fifth + DAY_SECONDS * ((FRIDAY - new Date(1000 * fifth).getUTCDay() + 7) % 7);
  return {
    date: formatDate(friday),
    historyDates: [4, 3, 2, 1].map((before) => formatDate(friday - before * DAY_SECONDS)),
  };
}

export function paperCampaign(city: string, month: string, roads: Roads): { name: string } & Record<string, unknown> {
  const { date, historyDates } = paperDays(month);
  return {
    name: `Paper, low demand, ${date}`,
    city,
    seed: 1,
    demand: { date, start: '08:00', minutes: 120, requests: 1000, historyDates },
    fleet: { typeA: 120, typeB: 20 },
    mechanism: 'rbc',
    budget: 2000,
    bids: { min: 2, max: 4 },
    tasks: { random: 80 },
    depots: new NodeLocator(roads).nearest(DEPOT.lon, DEPOT.lat, TRIP_REACH_METRES) >= 0 ? [DEPOT] : [],
  };
}
