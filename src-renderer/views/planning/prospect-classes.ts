/** The steps in which the planner's map colours chances and prices. Both run from cool, good for the buyer, to warm. */
import type { Prospect } from '../../../src-shared/studies/plan.ts';
import { formatMoney } from '../../lib/format.ts';
import type { MapSymbol } from '../../lib/symbols.ts';

export interface Classes {
  legend: MapSymbol[];
  symbolOf: (prospect: Prospect) => MapSymbol;
}

const COLOURS = ['blue', 'sky', 'orange', 'red'] as const;
const SHAPES = ['circle', 'square', 'diamond', 'triangle'] as const;
const NEVER: MapSymbol = { label: 'Never taken', colour: 'grey', shape: 'cross' };

const symbols = (labels: string[]): MapSymbol[] =>
  labels.map((label, at) => ({ label, colour: COLOURS[at], shape: SHAPES[at] }));

export function chanceClasses(): Classes {
  const legend = symbols(['90% or more', '60 to 90%', '30 to 60%', 'Under 30%']);
  return { legend, symbolOf: ({ chance }) => legend[[0.9, 0.6, 0.3].filter((least) => chance < least).length] };
}

/** By quartile. */
export function priceClasses(prospects: Prospect[]): Classes {
  const prices = prospects.flatMap(({ expectedPayment }) => expectedPayment ?? []).sort((a, b) => a - b);
  const quartiles =
    prices.length === 0 ? [] : [1, 2, 3, 4].map((nth) => prices[Math.ceil((nth * prices.length) / 4) - 1]);
  const tops = [...new Set(quartiles)];
  const steps = symbols(tops.map((top) => `Up to ${formatMoney(top)}`));
  return {
    legend: prices.length < prospects.length ? [...steps, NEVER] : steps,
    symbolOf: ({ expectedPayment: price }) => (price === null ? NEVER : steps[tops.findIndex((top) => price <= top)]),
  };
}
