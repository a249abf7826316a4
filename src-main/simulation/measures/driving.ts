/** How far the ride-hailing fleet drives. */
import { ratio, type Measure } from './measure.ts';

export const driving: Measure = {
  figures: [
    {
      name: 'emptyShare',
      label: 'Driven empty',
      kind: 'rate',
      help: 'The share of the fleet’s distance with no rider on board.',
      better: 'less',
    },
    {
      name: 'typeBKm',
      label: 'Type-B distance',
      kind: 'km',
      help: 'All that the vehicles with sensors drove: with a rider, empty or to a task.',
      better: null,
      detail: true,
    },
  ],
  start({ scenario }) {
    const { typeA, typeB } = scenario.campaign.fleet;
    let [all, empty, ofTypeB] = [0, 0, 0];
    return {
      legDriven(vehicle, { purpose, metres }) {
        if (vehicle >= typeA + typeB) return;
        all += metres;
        if (purpose !== 'with-rider') empty += metres;
        if (vehicle >= typeA) ofTypeB += metres;
      },
      values: () => ({ emptyShare: ratio(empty, all), typeBKm: ofTypeB / 1000 }),
    };
  },
};
