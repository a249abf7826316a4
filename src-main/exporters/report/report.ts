/** The payout report. */
import { messagesOf } from '../../../src-shared/messages.ts';
import { formatMoney, sumUnits } from '../../../src-shared/money.ts';
import type { RunAudit } from '../../../src-shared/results/auction.ts';
import type { LedgerTotals, PaymentTotals, Reconciliation } from '../../../src-shared/results/exports.ts';
import type { Summary } from '../../../src-shared/results/run.ts';
import type { AgainstVans } from '../../../src-shared/studies/ways.ts';
import { counted, formatCount, formatPercent } from '../../../src-shared/text.ts';
import { MECHANISMS } from '../../auction/mechanisms/index.ts';
import { drawCity } from '../../city/drawing.ts';
import { getStopLists } from '../../store/runs/rounds.ts';
import { getRunCity, getTasks } from '../../store/runs/runs.ts';
import { cityLabel, SIMULATED, windowLabel } from '../provenance.ts';
import type { RunExport } from '../run-export.ts';
import { reconciliationLines } from '../tables/tables.ts';
import { basisSections } from './basis.ts';
import { headlines, verdict } from './headline.ts';
import { amount, markup, table, taskLabel, type Heading, type Markup, type Piece } from './html.ts';
import { pageChunks } from './page.ts';
import { spendingChart } from './spending-chart.ts';
import { taskMap } from './task-map.ts';
import { budgetNote, totalCostTable, vanSections } from './vans.ts';

const MOST_LEFTOVERS = 40;
const MOST_DEVIATIONS = 5;

function reconciliationSection({ reconciliation: sums, leftoverTasks, currency }: LedgerTotals): Markup {
  const columns = (title: string): Heading[] => [
    [title, 'text'],
    [currency, 'number'],
  ];
  const rows = reconciliationLines(sums).map(({ item, description, amount: units }) => [
    description,
    item === 'budget-left' ? amount(units) : formatMoney(units),
  ]);
  // The last two lines compare with the run's own record, which a sentence does here.
  const [left] = rows.splice(-3);
  const { totalCost } = sums;
  const costs = [
    ['Payments to drivers', amount(sums.payments)],
    [`${counted(leftoverTasks.length, 'leftover task')} by dedicated vehicle`, amount(sums.leftoverCost)],
  ];
  return markup`<section class="together"><h2>Reconciliation</h2><div class="beside">
${table('reconciliation', columns('Budget'), rows, left)}
${totalCost ? totalCostTable(totalCost, columns('Cost')) : table('cost', columns('Cost'), costs, ['Campaign cost', amount(sums.campaignCost)])}</div>
${totalCost ? budgetNote(totalCost, sums.campaignCost) : null}${sums.balanced && markup`<p class="muted">The ledger’s lines agree with the run’s recorded balance to the cent.</p>`}
</section>`;
}

function alarms(sums: Reconciliation): string[] {
  return [
    sums.deficit > 0 && `Payments exceed the budget by ${formatMoney(sums.deficit)}.`,
    !sums.balanced &&
      `The ledger does not reconcile: it leaves ${formatMoney(sums.budgetLeft)}, but the run recorded ${formatMoney(sums.recordedBudgetLeft)}.`,
    !!sums.totalCost?.difference &&
      `Payments, vans and sensors differ by ${formatMoney(sums.totalCost.difference)} from the total cost that the run recorded.`,
  ].filter((alarm) => alarm !== false);
}

function driversSection({ byDriver, total }: LedgerTotals): Markup {
  const most = byDriver.reduce((largest, { payment }) => Math.max(largest, payment), 0.01);
  const figures = (sums: PaymentTotals): Piece[] => [
    formatCount(sums.awards),
    sums.distanceKm.toFixed(1),
    ...[sums.dedicatedCost, sums.saving, sums.payment].map(amount),
  ];
  const rows = byDriver.map((driver) => [
    driver.driverId,
    ...figures(driver),
    markup`<span style="width: ${formatPercent(Math.max(0, driver.payment) / most)}"></span>`,
  ]);
  const numbers = ['Tasks', 'Distance, km', 'Dedicated cost', 'Saving', 'Paid'].map((title): Heading => [
    title,
    'number',
  ]);
  const body = markup`<p class="muted">Sensing payments only. Drivers’ earnings from riders are no part of them.</p>
${table('drivers', [['Driver', 'short'], ...numbers, ['', 'bar']], rows, ['Total', ...figures(total), ''])}`;
  return markup`<section><h2>Payouts per driver</h2>${rows.length > 0 ? body : markup`<p>No driver won a task.</p>`}</section>`;
}

function leftoverSection({ leftoverTasks, reconciliation }: LedgerTotals): Markup {
  const dearest = leftoverTasks.toSorted((a, b) => b.dedicatedCost - a.dedicatedCost);
  const others = dearest.splice(MOST_LEFTOVERS);
  const rows = dearest.map(({ taskId, taskName, outcome, dedicatedCost }): Piece[] => [
    taskLabel(taskId, taskName),
    outcome,
    amount(dedicatedCost),
  ]);
  if (others.length > 0) {
    const cost = amount(sumUnits(others.map((task) => task.dedicatedCost)));
    rows.push([`${formatCount(others.length)} cheaper, which the leftover-tasks export lists`, '', cost]);
  }
  const headings: Heading[] = [
    ['Task', 'text'],
    ['Outcome', 'short'],
    ['Dedicated cost', 'number'],
  ];
  const body = table('leftover', headings, rows, ['Total', '', amount(reconciliation.leftoverCost)]);
  return markup`<section><h2>Tasks left to dedicated vehicles</h2>${rows.length > 0 ? body : markup`<p>None.</p>`}</section>`;
}

function auditFindings({ findings, profitableDeviations, deviationsTried }: RunAudit): Markup {
  const largest = profitableDeviations.toSorted((a, b) => b.gain - a.gain).slice(0, MOST_DEVIATIONS);
  const items = (sentences: string[]): Markup => markup`<ul>${sentences.map((each) => markup`<li>${each}</li>`)}</ul>`;
  return markup`${items(findings)}
${largest.length > 0 && markup`<h3>What false bids would have gained</h3>${items(largest.map(({ cycle, sentence }) => `Cycle ${cycle}: ${sentence}`))}`}
${deviationsTried > 0 && markup`<p class="muted">Every bid in the run was truthful. The audit settles each auction again with false bids, one driver at a time. Such a search can find a gain; it cannot prove that there is none.</p>`}`;
}

function auditSection({ mechanism, runId }: Summary, audit: RunAudit | null): Markup {
  const info = MECHANISMS.find((each) => each.info.name === mechanism)?.info;
  const leftOut = markup`<p class="notice">The audit was left out of this report, so nothing here vouches for the auctions.
<code>curbsense audit ${runId}</code> runs it.</p>`;
  return markup`<section class="together"><h2>Audit</h2>
${info ? markup`<p><b>${info.title}.</b> ${info.summary}</p>` : null}${audit ? auditFindings(audit) : leftOut}</section>`;
}

/** With a null audit, the report says that it was left out. */
export function reportChunks(
  { db, runId, run, stored, totals }: RunExport,
  audit: RunAudit | null,
  against: AgainstVans,
): Iterable<string> {
  const { summary } = run;
  const article = markup`<header><p class="kind">Payout report · Run ${runId}</p><h1>${summary.name}</h1>
<p class="muted">${cityLabel(run)} · ${windowLabel(run)} · amounts in ${summary.currency}</p></header>
<p class="notice">${SIMULATED}</p>
${alarms(totals.reconciliation).map((alarm) => markup`<p class="notice bad">${alarm}</p>`)}
${verdict(against)}
${headlines(run, totals)}
${reconciliationSection(totals)}
<section class="together"><h2>Spending against budget</h2>${spendingChart(totals)}</section>
<section class="together"><h2>Tasks</h2>${taskMap(run, getTasks(db, runId), drawCity(getRunCity(db, runId)))}</section>
${driversSection(totals)}
${totals.reconciliation.totalCost ? vanSections(getStopLists(db, runId)) : leftoverSection(totals)}
${auditSection(summary, audit)}
${summary.warnings.length > 0 && markup`<section><h2>Warnings of the run</h2><ul>${messagesOf(summary).map(({ text }) => markup`<li>${text}</li>`)}</ul></section>`}
${basisSections(run, stored)}`;
  return pageChunks(`Payout report, run ${runId}: ${summary.name}`, runId, [article]);
}
