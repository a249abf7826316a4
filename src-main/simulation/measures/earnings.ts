/** What drivers earn, by vehicle and by hour on duty. */
import { windowSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import { toUnits } from '../../../src-shared/money.ts';
import { ratio, type Measure } from './measure.ts';

export const earnings: Measure = {
  figures: [
    {
      name: 'meanEarningsTypeA',
      label: 'Type-A earnings',
      kind: 'money',
      help: 'The mean per vehicle, from rides.',
      better: 'more',
    },
    {
      name: 'meanEarningsTypeB',
      label: 'Type-B earnings',
      kind: 'money',
      help: 'The mean per vehicle, from rides and sensing together.',
      better: 'more',
    },
    {
      name: 'hourlyEarningsTypeA',
      label: 'Type-A earnings an hour',
      kind: 'money',
      help: 'Per hour on duty, which includes finishing a job after the window has closed.',
      better: 'more',
    },
    {
      name: 'hourlyEarningsTypeB',
      label: 'Type-B earnings an hour',
      kind: 'money',
      help: 'Per hour on duty, from rides and sensing together.',
      better: 'more',
    },
  ],
  start({ scenario: { campaign }, earnings: { tripEarnings, sensingPayments } }) {
    const { typeA, typeB } = campaign.fleet;
    const worksUntil = new Float64Array(typeA + typeB).fill(windowSeconds(campaign));
    const offDuty = new Float64Array(typeA + typeB);
    const means = (first: number, count: number): number[] => {
      let [cents, seconds] = [0, 0];
      for (let vehicle = first; vehicle < first + count; vehicle++) {
        cents += tripEarnings[vehicle] + sensingPayments[vehicle];
        seconds += worksUntil[vehicle] - offDuty[vehicle];
      }
      return [count, seconds / 3600].map((share) => toUnits(Math.round(ratio(cents, share))));
    };
    return {
      legDriven(vehicle, { purpose, seconds, arrive }) {
        if (vehicle >= worksUntil.length) return;
        if (purpose === 'off-duty') offDuty[vehicle] += seconds;
        else if (purpose !== 'repositioning' && arrive > worksUntil[vehicle]) worksUntil[vehicle] = arrive;
      },
      values() {
        const [meanEarningsTypeA, hourlyEarningsTypeA] = means(0, typeA);
        const [meanEarningsTypeB, hourlyEarningsTypeB] = means(typeA, typeB);
        return { meanEarningsTypeA, meanEarningsTypeB, hourlyEarningsTypeA, hourlyEarningsTypeB };
      },
    };
  },
};
