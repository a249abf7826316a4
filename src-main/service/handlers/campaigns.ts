import type { campaignCalls } from '../../../src-shared/calls/campaigns.ts';
import { parseCampaign, windowSeconds, windowStart } from '../../../src-shared/campaign/campaign-rules.ts';
import { toUnits } from '../../../src-shared/money.ts';
import { placeTrips } from '../../city/placed-trips.ts';
import { writeWholeFile } from '../../exporters/whole-file.ts';
import { locateDepots, locateTasks } from '../../simulation/scenario/sites.ts';
import { getCampaign, listCampaigns, removeCampaign, saveCampaign } from '../../store/campaigns.ts';
import { requireCity } from '../../store/cities/cities.ts';
import { loadCityNamed } from '../../store/cities/city-cache.ts';
import { readTrips } from '../../store/cities/trips.ts';
import type { Handlers } from '../context.ts';
import { paperCampaign, streetCampaign } from '../runs/new-campaign.ts';

export const handlers: Handlers<typeof campaignCalls> = {
  'campaigns.list': (_, { db }) => listCampaigns(db),
  'campaigns.get': ({ id }, { db }) => getCampaign(db, id),
  'campaigns.save': ({ id, settings }, { db }) => saveCampaign(db, settings, id),

  'campaigns.remove'({ id }, { db }) {
    removeCampaign(db, id);
    return null;
  },

  'campaigns.template': ({ city }, { db }) => paperCampaign(db, city),

  async 'campaigns.new'({ city, date, target }, { db, pathOf }) {
    const path = target && pathOf(target, 'write', 'campaign');
    const made = streetCampaign(db, city, date);
    if (path) await writeWholeFile(path, [`${JSON.stringify(made.campaign, null, 2)}\n`]);
    return made;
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
