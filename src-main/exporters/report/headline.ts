/** The top of the payout report: the cost against vans on rounds, and the main figures. */
import { formatMoney } from '../../../src-shared/money.ts';
import type { LedgerTotals } from '../../../src-shared/results/exports.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import { purchaseOf, type AgainstVans } from '../../../src-shared/studies/ways.ts';
import { counted, formatCount, formatPercent } from '../../../src-shared/text.ts';
import { amount, markup, type Markup, type Piece } from './html.ts';

export function verdict({ heading, sentence }: AgainstVans): Markup {
  return markup`<section id="against-vans"><h2>${heading}</h2><p>${sentence}</p></section>`;
}

const tile = (label: string, figure: Piece, note: string): Markup =>
  markup`<div><dt>${label}</dt><dd class="figure">${figure}</dd><dd>${note}</dd></div>`;

export function headlines({ campaign, summary }: Run, { total, byDriver, reconciliation: sums }: LedgerTotals): Markup {
  const { totalCost, tasksDone, tasksByDriver, tasksByVan } = purchaseOf(campaign, summary);
  const withVans = campaign.procurement !== 'auction';
  const ofTasks = (count: number): string => `${formatCount(count)} of ${counted(summary.tasks, 'task')}`;
  const byWhom = `${formatCount(tasksByDriver)} by drivers, ${formatCount(tasksByVan)} by vans`;
  const payments = `${counted(total.awards, 'payment')} to ${counted(byDriver.length, 'driver')}`;
  const budget = `on a budget of ${formatMoney(summary.budget)}${withVans ? ', which covers payments only' : ''}`;
  const riders = `${formatCount(summary.matched)} of ${formatCount(summary.requests)}, with a mean wait of ${summary.meanWaitSeconds.toFixed(0)} s`;
  return markup`<dl class="tiles">${[
    withVans && tile('Total cost', amount(totalCost), 'payments, vans and sensors'),
    tile('Paid to drivers', amount(total.payment), payments),
    tile(sums.deficit > 0 ? 'Deficit' : 'Budget left', amount(sums.budgetLeft), budget),
    withVans
      ? tile('Tasks done', formatPercent(tasksDone / (summary.tasks || 1)), `${ofTasks(tasksDone)}: ${byWhom}`)
      : tile('Completion', formatPercent(summary.completionRate), `${ofTasks(summary.tasksAwarded)} awarded`),
    !withVans &&
      tile(
        'Campaign cost',
        amount(sums.campaignCost),
        `the paper’s measure, against ${formatMoney(summary.dedicatedOnlyCost)} at one van trip a task`,
      ),
    tile('Saving', amount(total.saving), 'the paper’s measure: the awarded tasks’ dedicated cost, less payments'),
    tile('Riders matched', formatPercent(summary.matchRate), riders),
  ]}</dl>`;
}
