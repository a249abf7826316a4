/** The ways of buying as the terminal shows them. */
import { formatMoney } from '../../../../src-shared/money.ts';
import { formatEstimate, formatSeeds } from '../../../../src-shared/studies/estimates.ts';
import { WAY_FIGURES, type WaysCompared } from '../../../../src-shared/studies/ways.ts';
import { estimatesTable, meansNote, simulated } from './planning.ts';
import { paragraphs } from './table.ts';

export function waysText(compared: WaysCompared): string {
  const { ways, seeds, flatPrice, cheapest, sentence } = compared;
  const rows = WAY_FIGURES.map(({ name, label, kind }) => [
    label,
    ...ways.map(({ metrics }) => formatEstimate(kind, metrics[name], seeds.count)),
  ]);
  const sets = Object.entries(ways.find(({ name }) => name === cheapest)?.settings ?? {});
  return paragraphs([sentence], estimatesTable(['', ...ways.map(({ title }) => title)], rows), [
    `The same tasks, demand and bids on ${formatSeeds(seeds)}. ${meansNote(seeds.count)} ${simulated(compared)}`,
    `The flat price is ${formatMoney(flatPrice.price)}, its best level on ${formatSeeds(flatPrice.seeds)}.`,
    ...(cheapest
      ? [`Buy the cheapest way with: ${sets.map(([path, value]) => `--set ${path}=${value}`).join(' ')}`]
      : []),
  ]);
}
