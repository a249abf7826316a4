/** What it costs to get the tasks done when the analyst's own vans do some or all of them. */
import { sumUnits, toCents, toUnits } from '../../../src-shared/money.ts';
import type { Figure } from '../../../src-shared/results/figures.ts';
import type { TaskOutcome } from '../../../src-shared/results/run.ts';
import { roundsDriven } from '../vans/rounds-driven.ts';
import { ratio, type Measure } from './measure.ts';

const figures: Figure[] = [
  {
    name: 'totalCost',
    label: 'Total cost',
    kind: 'money',
    help: 'Payments to drivers, vans and sensors.',
    better: 'less',
  },
  {
    name: 'costPerTaskDone',
    label: 'Cost per task done',
    kind: 'money',
    help: 'The total cost over the tasks that a driver or a van did.',
    better: 'less',
  },
  {
    name: 'doneRate',
    label: 'Done by anyone',
    kind: 'rate',
    help: 'The share of tasks that a driver or a van did.',
    better: 'more',
  },
  {
    name: 'vanCost',
    label: 'Vans',
    kind: 'money',
    help: 'Their distance, their hours and the cost per van.',
    better: null,
  },
  {
    name: 'sensorCost',
    label: 'Sensors',
    kind: 'money',
    help: 'One for each van used and, unless vans do all, for each Type-B vehicle.',
    better: null,
    detail: true,
  },
  { name: 'tasksByVan', label: 'Tasks by van', kind: 'count', help: 'The tasks that your own vans did.', better: null },
  {
    name: 'tasksMissed',
    label: 'Tasks missed',
    kind: 'count',
    help: 'The tasks that nobody did in time.',
    better: 'less',
  },
  {
    name: 'vansUsed',
    label: 'Vans used',
    kind: 'count',
    help: 'A van that is back may go out again.',
    better: null,
    detail: true,
  },
  {
    name: 'vanKm',
    label: 'Van distance',
    kind: 'km',
    help: 'With the returns to the depot.',
    better: null,
    detail: true,
  },
];

export const buying: Measure = {
  figures: figures.map((figure) => ({ ...figure, onlyWith: 'vans' })),
  start(books) {
    const { procurement, fleet } = books.scenario.campaign;
    if (procurement === 'auction') return null;
    const count = (...wanted: TaskOutcome[]): number => books.outcomes.filter((each) => wanted.includes(each)).length;
    return {
      values() {
        const rounds = roundsDriven(books.scenario, books.vanLegs);
        const vansUsed = new Set(rounds.map(({ van }) => van)).size;
        const vanCost = sumUnits(rounds.map(({ cost }) => cost));
        // A buyer who uses vans alone equips no driver.
        const sensors = toCents(fleet.sensorCost) * (vansUsed + (procurement === 'mix' ? fleet.typeB : 0));
        const total = books.total((cycle) => cycle.spent) + toCents(vanCost) + sensors;
        const [done, tasksMissed] = [count('awarded', 'by-van'), count('unsold', 'expired')];
        return {
          totalCost: toUnits(total),
          costPerTaskDone: toUnits(Math.round(ratio(total, done))),
          doneRate: ratio(done, done + tasksMissed),
          vanCost,
          sensorCost: toUnits(sensors),
          tasksByVan: count('by-van'),
          tasksMissed,
          vansUsed,
          vanKm: rounds.reduce((metres, { km }) => metres + Math.round(1000 * km), 0) / 1000,
        };
      },
    };
  },
};
