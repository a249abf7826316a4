/** How much an operator may take out of a campaign's budget. The service enforces it, and the console says it early. */
import { formatMoney, sumUnits, type Units } from '../money.ts';
import type { Action } from './campaign.ts';

/** The most that the changes of budget after a cycle, taken in order, ever take out. */
function deepestCut(actions: Action[], after: number): Units {
  let [total, deepest] = [0, 0];
  const later = actions.filter(({ cycle }) => cycle > after).sort((a, b) => a.cycle - b.cycle);
  for (const ofCycle of Map.groupBy(later, ({ cycle }) => cycle).values()) {
    total = sumUnits([total, netChange(ofCycle)]);
    deepest = Math.max(deepest, -total);
  }
  return deepest;
}

export function netChange(actions: Action[]): Units {
  return sumUnits(actions.map((action) => (action.type === 'budget' ? action.change : 0)));
}

export interface Spare {
  amount: Units;
  /** Why it is less than what is left, as the end of a sentence; empty if it is not. */
  because: string;
}

/** What may be taken out at `cycle`, where `left` remains, without leaving a later cut among `actions` uncovered. */
export function spareBudget(actions: Action[], cycle: number, left: Units): Spare {
  const cut = deepestCut(actions, cycle);
  return {
    amount: Math.max(0, sumUnits([left, -cut])),
    because: cut > 0 ? `, since ${formatMoney(cut)} is taken out later` : '',
  };
}
