/** What sensing in passing buys, and what it does to riders. */
import { toUnits } from '../../../src-shared/money.ts';
import { ratio, type Measure } from './measure.ts';

export const detours: Measure = {
  figures: [
    {
      name: 'meanPayment',
      label: 'Payment per task',
      kind: 'money',
      help: 'Over the tasks that drivers took.',
      better: 'less',
      detail: true,
    },
    {
      name: 'maxRiderDelaySeconds',
      label: 'Longest delay to a rider',
      kind: 'seconds',
      help: 'By all the detours of one ride, stops included.',
      better: 'less',
      detail: true,
    },
    {
      name: 'tasksByDetour',
      label: 'Tasks done in passing',
      kind: 'count',
      help: 'By drivers who had a rider or were on the way to one.',
      better: null,
      onlyWith: 'detours',
    },
  ],
  start(books) {
    let [longest, taken] = [0, 0];
    return {
      riderDelayed(_vehicle, _toPickup, inAll) {
        longest = Math.max(longest, inAll);
        taken++;
      },
      values: () => ({
        meanPayment: toUnits(
          Math.round(
            ratio(
              books.total((cycle) => cycle.spent),
              books.total((cycle) => cycle.awards),
            ),
          ),
        ),
        maxRiderDelaySeconds: longest,
        tasksByDetour: books.scenario.campaign.detours.maxDelaySeconds > 0 ? taken : undefined,
      }),
    };
  },
};
