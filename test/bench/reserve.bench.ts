/** Ten times the tasks under `reserve`, which weighs every open task in every cycle, in turns with the first release. */
import { hasData, NO_DATA } from '../support/shared-data.ts';
import { duration, plain } from './measure.ts';
import { beside, bothBuilds, ledgerRow, megabytes } from './released-build.ts';

const SIZE = { 'demand.minutes': 1200, 'demand.requests': 20_000, 'fleet.typeA': 120, 'fleet.typeB': 20 };

export default function () {
  if (!hasData) return [plain('reserve', NO_DATA)];
  const inTurns = bothBuilds();
  const [few, many] = [800, 8000].map((tasks) =>
    inTurns(tasks < 1000 ? 3 : 1, 'grid-day', {
      ...SIZE,
      mechanism: 'reserve',
      'tasks.random': tasks,
      budget: 25 * tasks,
    }),
  );
  const [today, released] = ['today', 'released'].map((build) => ({ times: many[build].ms / few[build].ms }));
  return [
    beside('800 tasks', few, 'ms', duration),
    beside('8,000 tasks', many, 'ms', duration),
    beside('8,000 tasks against 800', { today, released }, 'times', (times) => `${times.toFixed(1)} times`, 3),
    beside('8,000 tasks, stored', many, 'storedMegabytes', megabytes, 15),
    ledgerRow('Both ledgers', few, many),
  ];
}
