import type { vanCalls } from '../../../src-shared/calls/vans.ts';
import { parseCampaign, windowStart } from '../../../src-shared/campaign-rules.ts';
import { learnedTravel } from '../../city/learned/learned-travel.ts';
import { steadyTravel } from '../../city/travel.ts';
import { planRounds } from '../../simulation/vans/plan-rounds.ts';
import { requireCityWithRoads } from '../../store/cities.ts';
import { loadCity } from '../../store/city-cache.ts';
import { getFit, requireCityFit } from '../../store/fits.ts';
import { read } from '../../store/workspace.ts';
import type { Handlers } from '../context.ts';

export const handlers: Handlers<typeof vanCalls> = {
  'vans.rounds'({ campaign: input, iterations }, { db, progress }) {
    const campaign = parseCampaign(input);
    const { city, fit, generated } = read(db, () => {
      const stored = requireCityWithRoads(db, campaign.city);
      const fit = campaign.travel.model === 'learned' ? getFit(db, requireCityFit(db, stored)) : null;
      return { city: loadCity(db, stored), fit, generated: stored.generated };
    });
    const travel = fit
      ? learnedTravel(city, fit, windowStart(campaign))
      : steadyTravel(city.roads, city.distances, campaign.travel.speedKmh);
    return { ...planRounds(campaign, city, travel, iterations, progress), generated };
  },
};
