/** Payments so far against the budget, cycle by cycle. */
import { formatMoney, sumUnits, type Units } from '../../../src-shared/money.ts';
import type { LedgerTotals } from '../../../src-shared/results/exports.ts';
import { legend, roundStep, tenths } from './drawing.ts';
import { markup, Markup } from './html.ts';

const [WIDTH, HEIGHT] = [680, 230];
const [RIGHT, TOP, BOTTOM] = [WIDTH - 14, 10, HEIGHT - 36];
const DIGIT_WIDTH = 6.5;

const PAID = new Markup('fill="none" stroke="var(--main)" stroke-width="2"');
const BUDGET = new Markup('fill="none" stroke="var(--ink)" stroke-width="1.5" stroke-dasharray="5 3"');
const DEFICIT = new Markup('fill="var(--bad)" fill-opacity="0.2"');

export function spendingChart({ byCycle, reconciliation, currency }: LedgerTotals): Markup {
  let [paidSoFar, budgetSoFar] = [0, reconciliation.openingBudget];
  const paid = byCycle.map(({ payment }) => (paidSoFar = sumUnits([paidSoFar, payment])));
  const budget = byCycle.map(({ budgetChange }) => (budgetSoFar = sumUnits([budgetSoFar, budgetChange])));
  const all = [...paid, ...budget];
  const [least, most] = [all.reduce((a, b) => Math.min(a, b), 0), all.reduce((a, b) => Math.max(a, b), 5)];
  const step = roundStep((most - least) / 5);
  const [low, high] = [step * Math.floor(least / step), step * Math.ceil(most / step)];
  const levels = Array.from({ length: (high - low) / step + 1 }, (_, at) => low + at * step);
  const label = (level: Units): string => formatMoney(level).slice(0, -3);
  const left = 12 + DIGIT_WIDTH * Math.max(...levels.map((level) => label(level).length));

  const x = (cycles: number): number => tenths(left + ((RIGHT - left) * cycles) / byCycle.length);
  const y = (units: Units): number => tenths(BOTTOM - ((BOTTOM - TOP) * (units - low)) / (high - low));
  const steps = (values: Units[]): string =>
    `M${left} ${y(values[0])}${values.map((value, at) => `V${y(value)}H${x(at + 1)}`).join('')}`;
  const deficit = paid
    .map((value, at) => (value > budget[at] ? `M${x(at)} ${y(value)}H${x(at + 1)}V${y(budget[at])}H${x(at)}Z` : ''))
    .join('');
  const every = Math.max(1, roundStep(byCycle.length / 12));
  const ticks = byCycle.filter(({ cycle }) => (cycle - 1) % every === 0);

  const summary = `Payments reach ${formatMoney(paidSoFar)} against a budget of ${formatMoney(budgetSoFar)}.`;
  const entries: [Markup, string][] = [
    [markup`<path d="M-10 0H10" ${PAID}/>`, `Paid so far (${currency})`],
    [markup`<path d="M-10 0H10" ${BUDGET}/>`, 'Budget'],
  ];
  if (deficit) entries.push([markup`<path d="M-8-5H8V5H-8Z" ${DEFICIT}/>`, 'Deficit']);
  return markup`<figure>${legend(entries)}<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${summary}">
${levels.map(
  (level) => markup`<path d="M${left} ${y(level)}H${RIGHT}" stroke="var(--line)"/>
<text x="${left - 6}" y="${y(level) + 4}" text-anchor="end">${label(level)}</text>`,
)}
${ticks.map(
  ({ cycle, start }) => markup`<g text-anchor="middle" transform="translate(${x(cycle - 0.5)} ${BOTTOM})">
<text y="15">${cycle}</text><text y="29">${start.slice(11, 16)}</text></g>`,
)}
<path d="${deficit}" ${DEFICIT}/><path d="${steps(budget)}" ${BUDGET}/><path d="${steps(paid)}" ${PAID}/>
</svg><figcaption>By cycle, with the time at which each starts.</figcaption></figure>`;
}
