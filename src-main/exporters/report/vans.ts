/** The report's sections on a run with vans: its total cost, its rounds, and the tasks that nobody did. */
import { formatMoney, sumUnits, type Units } from '../../../src-shared/money.ts';
import { BUDGET_COVERS, roundNames, type StopLists, type TotalCost } from '../../../src-shared/results/rounds.ts';
import { formatCount } from '../../../src-shared/text.ts';
import { amount, markup, table, taskLabel, type Heading, type Markup, type Piece } from './html.ts';

const MOST_MISSED = 40;
const COSTS = ['distanceCost', 'hoursCost', 'fixedCost', 'cost'] as const;

export function totalCostTable({ lines, total }: TotalCost, headings: Heading[]): Markup {
  const rows = lines.map((line) => [line.description, amount(line.amount)]);
  return table('cost', headings, rows, ['Total cost', amount(total)]);
}

export function budgetNote({ total, payments, vans, sensors }: TotalCost, campaignCost: Units): Markup {
  const [paid, driven, equipped, all] = [payments, vans, sensors, total].map(formatMoney);
  return markup`<p>${BUDGET_COVERS} Payments of ${paid}, vans at ${driven} and sensors at ${equipped} make a total cost of <b>${all}</b>.</p>
<p class="muted">The paper’s measure prices every task that no driver did as a trip of its own from the depot, and gives a campaign cost of ${formatMoney(campaignCost)}.</p>`;
}

function roundsSection({ rounds }: StopLists): Markup {
  const numbers = ['Stops', 'km', 'Distance', 'Hours', 'Per van', 'Cost'].map((title): Heading => [title, 'number']);
  const figures = (some: StopLists['rounds']): Piece[] => [
    formatCount(some.reduce((stops, round) => stops + round.stops.length, 0)),
    some.reduce((km, round) => km + round.km, 0).toFixed(3),
    ...COSTS.map((part) => amount(sumUnits(some.map((round) => round[part])))),
  ];
  const rows = roundNames(rounds).map((name, at) => {
    const { depot, depart, return: back } = rounds[at];
    return [name, depot.name || depot.id, `${depart.slice(11, 16)} to ${back.slice(11, 16)}`, ...figures([rounds[at]])];
  });
  const headings: Heading[] = [['Van', 'short'], ['Depot', 'text'], ['Out', 'short'], ...numbers];
  const body = markup`<p class="muted">Each round’s distance and hours are priced with its return, and rounded to the cent. The cost per van falls on its first round.</p>
${table('rounds', headings, rows, ['Total', '', '', ...figures(rounds)])}`;
  return markup`<section><h2>Vans’ rounds</h2>${rows.length > 0 ? body : markup`<p>No van went out.</p>`}</section>`;
}

function missedSection({ unreached }: StopLists): Markup {
  const rows = unreached
    .slice(0, MOST_MISSED)
    .map(({ task, name, reason }): Piece[] => [taskLabel(task, name), reason]);
  const others = unreached.length - rows.length;
  if (others > 0) rows.push([`${formatCount(others)} more`, 'The tasks export lists them all.']);
  const headings: Heading[] = [
    ['Task', 'text'],
    ['Why no van did it', 'text'],
  ];
  return markup`<section><h2>Tasks missed</h2>${rows.length > 0 ? table('missed', headings, rows) : markup`<p>None.</p>`}</section>`;
}

export function vanSections(lists: StopLists): Markup {
  return markup`${roundsSection(lists)}\n${missedSection(lists)}`;
}
