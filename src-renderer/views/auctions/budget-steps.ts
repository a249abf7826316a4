/** The admission of tasks and the tabu loop, each as numbered steps in words. */
import { formatMoney as money, sumUnits, type Units } from '../../../src-shared/money.ts';
import type { TaskCosts } from '../../../src-shared/results/auction.ts';
import type { Column } from '../../lib/columns.ts';
import { counted, formatCount } from '../../lib/format.ts';
import { shortId } from '../../lib/id-parts.ts';
import { costColumn, MEANINGS, type AuctionIndex, type Selection } from './auction-index.ts';

export interface Step extends Selection, Partial<TaskCosts> {
  number: number;
  /** How much of the budget this step asks for, with all before it. */
  needed: Units;
  fits: boolean;
  verdict: string;
  sentence: string;
}

export interface BudgetProcess {
  title: string;
  rule: string;
  steps: Step[];
  columns: Column<Step>[];
}

const NUMBER: Column<Step> = { key: 'number', label: 'Step', format: formatCount, width: 60 };

function admission({ auction, lots }: AuctionIndex): BudgetProcess {
  const steps = auction.admission.map(({ task, dedicatedCost, vanCost, reserve, admitted, budgetLeft }, at) => {
    const before = sumUnits([budgetLeft, admitted ? reserve : 0]);
    let cost = `costs ${money(dedicatedCost)} by dedicated vehicle`;
    if (vanCost !== undefined)
      cost = vanCost === null ? 'is beyond every van' : `would add ${money(vanCost)} to the vans’ rounds`;
    const prices = `${task} ${cost} and has a reserve price of ${money(reserve)}`;
    const result = admitted
      ? `fits in the ${money(before)} left, so drivers may bid on it`
      : `does not fit in the ${money(before)} left, so it waits`;
    return {
      ...{ number: at + 1, driver: null, task, dedicatedCost, vanCost, reserve, budgetLeft, fits: admitted },
      needed: sumUnits([auction.budget, -before, reserve]),
      verdict: admitted ? 'Admitted' : 'Left out',
      sentence: `${prices}. That ${result}.`,
    };
  });
  return {
    title: 'Admission',
    rule: 'Best value first, before any bid is read',
    steps,
    columns: [
      NUMBER,
      { key: 'task', label: 'Task', value: ({ task }) => lots.get(task ?? '')?.label },
      costColumn(auction),
      { key: 'reserve', label: 'Reserve', format: money, width: 90, hint: MEANINGS.reserve },
      { key: 'verdict', label: 'Decision', width: 100 },
      { key: 'budgetLeft', label: 'Then left', format: money, width: 100 },
    ],
  };
}

function tabuLoop({ auction, taskIds }: AuctionIndex): BudgetProcess {
  const { tabu, awards, budget } = auction;
  const caps = (winners: number, total: Units): string =>
    `The caps of ${counted(winners, 'winner')} come to ${money(total)}`;
  const strikes = tabu.map(({ driver, task, valuation, winners, capsTotal }, at) => ({
    ...{ number: at + 1, driver, task, valuation, winners, needed: capsTotal, fits: false },
    verdict: `Strike ${driver} → ${shortId(task, taskIds)}`,
    sentence:
      `${caps(winners, capsTotal)}, over the budget of ${money(budget)}. The dearest winning bid, ` +
      `${driver}’s ${money(valuation)} for ${task}, is struck, and the winners are chosen again.`,
  }));
  const needed = sumUnits(awards.map(({ cap, vanCost }) => Math.min(cap, vanCost ?? cap)));
  const last = {
    ...{ number: tabu.length + 1, driver: null, task: null, winners: awards.length, needed, fits: true },
    verdict: awards.length > 0 ? 'Fits' : 'No bid is left',
    sentence:
      awards.length > 0
        ? `${caps(awards.length, needed)}, within the budget of ${money(budget)}. No payment exceeds its cap, so these awards stand.`
        : `No bid is left that fits the budget of ${money(budget)}, so nothing is awarded.`,
  };
  return {
    title: 'Tabu loop',
    rule: 'Strike the dearest winner until the caps fit',
    steps: [...strikes, last],
    columns: [
      NUMBER,
      { key: 'winners', label: 'Winners', format: formatCount, width: 84 },
      { key: 'needed', label: 'Their caps', format: money, width: 104, hint: MEANINGS.cap },
      {
        key: 'over',
        label: 'Over budget',
        format: money,
        width: 110,
        value: (step) => (step.fits ? null : sumUnits([step.needed, -budget])),
      },
      { key: 'verdict', label: 'Decision' },
      { key: 'valuation', label: 'Struck bid', format: money, width: 100 },
    ],
  };
}

/** Null where the mechanism takes no step for the budget. */
export function budgetProcess(index: AuctionIndex): BudgetProcess | null {
  const { auction } = index;
  if (auction.admission.length > 0) return admission(index);
  return auction.tabu.length > 0 || auction.mechanism === 'rbc' ? tabuLoop(index) : null;
}
