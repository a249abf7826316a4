import type { vanCalls } from '../../../src-shared/calls/vans.ts';
import { parseCampaign } from '../../../src-shared/campaign-rules.ts';
import { travelFor } from '../../simulation/scenario.ts';
import { planRounds } from '../../simulation/vans/plan-rounds.ts';
import { requireCityWithRoads } from '../../store/cities.ts';
import { loadCity } from '../../store/city-cache.ts';
import { fitFor } from '../../store/fits.ts';
import { read } from '../../store/workspace.ts';
import type { Handlers } from '../context.ts';

export const handlers: Handlers<typeof vanCalls> = {
  'vans.rounds'({ campaign: input, iterations }, { db, progress }) {
    const campaign = parseCampaign(input);
    const { city, fit, generated } = read(db, () => {
      const stored = requireCityWithRoads(db, campaign.city);
      const { fit } = fitFor(db, campaign, stored);
      return { city: loadCity(db, stored), fit, generated: stored.generated };
    });
    const travel = travelFor(campaign, city, fit);
    return { ...planRounds(campaign, city, travel, iterations, progress), generated };
  },
};
