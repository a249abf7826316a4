/** How much of the street network the sensors pass. */
import { hasSensor, PassCount } from '../coverage/passes.ts';
import type { Measure } from './measure.ts';

export const coverage: Measure = {
  figures: [
    {
      name: 'coverageShare',
      label: 'Streets covered',
      kind: 'rate',
      help: 'The share of street length that Type-B vehicles and vans passed often enough. A two-way street counts once.',
      better: 'more',
      onlyWith: 'coverage.passes',
    },
    {
      name: 'coveredKm',
      label: 'Street length covered',
      kind: 'km',
      help: 'A two-way street counts once.',
      better: 'more',
      detail: true,
      onlyWith: 'coverage.passes',
    },
  ],
  start({ scenario: { campaign, city, travel } }) {
    if (campaign.coverage.passes === undefined) return null;
    const count = new PassCount(city.roads, travel, campaign.coverage.passes);
    return {
      legDriven(vehicle, leg) {
        if (hasSensor(campaign, vehicle)) count.add(leg);
      },
      values: () => ({ coverageShare: count.share, coveredKm: count.coveredMetres / 1000 }),
    };
  },
};
