/** What stands over each column of the bid matrix: the task, and the price that its bids had to stay under. */
import { formatMoney } from '../../lib/format.ts';
import { shortId } from '../../lib/id-parts.ts';
import { formatVanCost, MEANINGS, type AuctionIndex, type Lot } from './auction-index.ts';

export interface Head {
  id: string;
  name: string;
  amount: string;
  /** For hover and focus. */
  whole: string;
}

export interface Heads {
  /** What the amounts are. */
  label: string;
  meaning: string;
  of: Map<string, Head>;
  named: boolean;
  longestId: number;
}

function priceOf({ auction }: AuctionIndex): { label: string; meaning: string; amount: (lot: Lot) => string } {
  if (auction.admission.length > 0)
    return { label: 'Reserve', meaning: MEANINGS.reserve, amount: ({ reserve }) => formatMoney(reserve ?? 0) };
  if (auction.tasks.some(({ vanCost }) => vanCost !== undefined))
    return {
      label: 'By van',
      meaning: MEANINGS.vanCost,
      amount: ({ vanCost }) => (vanCost === null ? 'none' : formatVanCost(vanCost)),
    };
  return { label: 'Dedicated', meaning: MEANINGS.dedicatedCost, amount: (lot) => formatMoney(lot.dedicatedCost) };
}

export function headsOf(index: AuctionIndex): Heads {
  const { label, meaning, amount } = priceOf(index);
  const heads = Array.from(index.offersOfTask.keys(), (task): [string, Head] => {
    const lot = index.lots.get(task) as Lot;
    const name = lot.name === task ? '' : lot.name;
    return [
      task,
      { id: shortId(task, index.taskIds), name, amount: amount(lot), whole: `${lot.label}\n${label}: ${amount(lot)}` },
    ];
  });
  return {
    ...{ label, meaning, of: new Map(heads) },
    named: heads.some(([, { name }]) => name),
    longestId: heads.reduce((most, [, { id }]) => Math.max(most, id.length), 0),
  };
}
