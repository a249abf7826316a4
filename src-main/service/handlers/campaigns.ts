import type { campaignCalls } from '../../../src-shared/calls/campaigns.ts';
import { parseCampaign, windowSeconds, windowStart } from '../../../src-shared/campaign-rules.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { toUnits } from '../../../src-shared/money.ts';
import { DAY_SECONDS, formatClock, parseDate } from '../../../src-shared/time.ts';
import { busiestStart, tripsPerBin } from '../../city/demand-picture.ts';
import { placeTrips } from '../../city/placed-trips.ts';
import { locateDepots, locateTasks } from '../../simulation/sites.ts';
import { getCampaign, listCampaigns, removeCampaign, saveCampaign } from '../../store/campaigns.ts';
import { requireCity, tripDays } from '../../store/cities.ts';
import { loadCityNamed } from '../../store/city-cache.ts';
import { readTrips } from '../../store/trips.ts';
import type { Handlers } from '../context.ts';

/** The demand that the default fleet is sized for. */
const TEMPLATE = { minutes: 120, requests: 1000 };

export const handlers: Handlers<typeof campaignCalls> = {
  'campaigns.list': (_, { db }) => listCampaigns(db),
  'campaigns.get': ({ id }, { db }) => getCampaign(db, id),
  'campaigns.save': ({ id, settings }, { db }) => saveCampaign(db, settings, id),

  'campaigns.remove'({ id }, { db }) {
    removeCampaign(db, id);
    return null;
  },

  'campaigns.template'({ city }, { db }) {
    const { id } = requireCity(db, city);
    const [busiest] = tripDays(db, id).toSorted((a, b) => b.trips - a.trips);
    if (!busiest) throw new UserError(`The city "${city}" has no trips yet. Import some first.`);
    const midnight = parseDate(busiest.date) as number;
    const start = midnight + 60 * busiestStart(tripsPerBin(readTrips(db, id, midnight, DAY_SECONDS)), TEMPLATE.minutes);
    const requests = Math.min(TEMPLATE.requests, readTrips(db, id, start, 60 * TEMPLATE.minutes).count);
    const demand = { date: busiest.date, start: formatClock(start), minutes: TEMPLATE.minutes, requests };
    return parseCampaign({ city, demand });
  },

  'campaigns.preview'({ campaign: input }, { db }) {
    const campaign = parseCampaign(input);
    const city = loadCityNamed(db, campaign.city);
    const trips = readTrips(db, requireCity(db, campaign.city).id, windowStart(campaign), windowSeconds(campaign));
    const depots = locateDepots(campaign, city);
    const sites = locateTasks({ ...campaign, actions: [] }, city, depots);
    return {
      tripsInWindow: placeTrips(city, trips).count,
      tasks: sites.map(({ id, lon, lat, random, dedicatedCost, problem }) => {
        return { id, lon, lat, random, dedicatedCost: toUnits(dedicatedCost), farFromRoad: problem !== null };
      }),
      depots: depots.map(({ lon, lat, problem }) => ({ lon, lat, farFromRoad: problem !== null })),
    };
  },
};
