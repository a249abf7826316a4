/** What the auctions bought and cost, by the paper's measures (5.1) to (5.3). */
import { toUnits } from '../../../src-shared/money.ts';
import { ratio, type Measure } from './measure.ts';

export const money: Measure = {
  figures: [
    {
      name: 'campaignCost',
      label: 'Campaign cost',
      kind: 'money',
      help: 'Payments to drivers, plus the dedicated cost of the tasks left over.',
      better: 'less',
    },
    {
      name: 'socialSurplus',
      label: 'Saving',
      kind: 'money',
      help: 'The paper’s measure: against one dedicated trip per task that a driver took.',
      better: 'more',
    },
    {
      name: 'completionRate',
      label: 'Completion',
      kind: 'rate',
      help: 'The share of tasks that drivers took.',
      better: 'more',
    },
    { name: 'spent', label: 'Paid to drivers', kind: 'money', help: 'The sum of the ledger’s payments.', better: null },
    {
      name: 'remainingBudget',
      label: 'Budget left',
      kind: 'money',
      help: 'The budget less the payments. Negative for a deficit.',
      better: null,
    },
    {
      name: 'dedicatedOnlyCost',
      label: 'Cost by dedicated vehicles only',
      kind: 'money',
      help: 'What every task would cost by a dedicated trip of its own.',
      better: null,
      detail: true,
    },
    {
      name: 'budget',
      label: 'Budget',
      kind: 'money',
      help: 'The opening budget plus the operator’s changes.',
      better: null,
      detail: true,
    },
    {
      name: 'tasks',
      label: 'Tasks',
      kind: 'count',
      help: 'Each visit of a repeating task counts; withdrawn tasks do not.',
      better: null,
      detail: true,
    },
    {
      name: 'tasksAwarded',
      label: 'Tasks awarded',
      kind: 'count',
      help: 'The tasks that drivers took.',
      better: 'more',
      detail: true,
    },
    {
      name: 'auctions',
      label: 'Auctions',
      kind: 'count',
      help: 'The cycles that held an auction.',
      better: null,
      detail: true,
    },
  ],
  start: (books) => ({
    values() {
      const counted = books.scenario.tasks.filter((_, task) => books.outcomes[task] !== 'withdrawn');
      const dedicatedOnly = counted.reduce((sum, task) => sum + task.site.dedicatedCost, 0);
      const awarded = books.total((cycle) => cycle.awards);
      const spent = books.total((cycle) => cycle.spent);
      const saving = books.total((cycle) => cycle.saving);
      const { budgetLeft } = books.current;
      return {
        tasks: counted.length,
        tasksAwarded: awarded,
        completionRate: ratio(awarded, counted.length),
        auctions: books.total((cycle) => Number(cycle.noAuction === null)),
        socialSurplus: toUnits(saving),
        budget: toUnits(budgetLeft + spent),
        spent: toUnits(spent),
        remainingBudget: toUnits(budgetLeft),
        campaignCost: toUnits(dedicatedOnly - saving),
        dedicatedOnlyCost: toUnits(dedicatedOnly),
      };
    },
  }),
};
