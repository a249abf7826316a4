/** A statement for each driver. It shows the sum behind each payment, and no budget and no one else's pay. */
import { sumUnits } from '../../../src-shared/money.ts';
import type { WorkingLine } from '../../../src-shared/results/auction.ts';
import { auctionId } from '../../../src-shared/results/ledger.ts';
import type { LedgerLine } from '../../../src-shared/results/run.ts';
import { counted } from '../../../src-shared/text.ts';
import { Working } from '../../auction/working.ts';
import { getAuction } from '../../store/runs/runs.ts';
import { mapped } from '../formats/table.ts';
import { runFacts, SIMULATED } from '../provenance.ts';
import type { RunExport } from '../run-export.ts';
import { amount, facts, markup, table, taskLabel, type Heading, type Markup } from './html.ts';
import { pageChunks } from './page.ts';

function paymentsTable(lines: LedgerLine[], currency: string): Markup {
  const headings: Heading[] = [
    ['Line', 'short'],
    ['Time', 'short'],
    ['Auction', 'short'],
    ['Task', 'text'],
    ['Distance, km', 'number'],
    ['Bid per km', 'number'],
    [`Payment (${currency})`, 'number'],
  ];
  const rows = lines.map((line) => [
    line.line,
    line.time,
    auctionId(line),
    taskLabel(line.taskId, line.taskName),
    line.distanceKm.toFixed(3),
    amount(line.bidPerKm),
    amount(line.payment),
  ]);
  const total = amount(sumUnits(lines.map((line) => line.payment)));
  return table('payments', headings, rows, ['Total', '', '', counted(lines.length, 'task'), '', '', total]);
}

/** By task, since a task is paid once. Each auction is read once, whichever drivers won in it. */
function workingsOf({ db, runId }: RunExport, lines: LedgerLine[]): Map<string, WorkingLine[]> {
  const workings = new Map<string, WorkingLine[]>();
  for (const cycle of new Set(lines.map((line) => line.cycle))) {
    const { auction, outcome } = getAuction(db, runId, cycle);
    const working = new Working(auction, outcome);
    for (const award of outcome.awards)
      workings.set(auction.tasks[auction.offers[award.offer].task].id, working.of(award));
  }
  return workings;
}

function sums(lines: LedgerLine[], workings: Map<string, WorkingLine[]>): Markup {
  const all = lines.map(({ line, taskId, taskName }) => {
    const steps = (workings.get(taskId) ?? []).map(({ text }) => markup`<li>${text}</li>`);
    return markup`<div class="working together"><h3>Line ${line}: ${taskLabel(taskId, taskName)}</h3><ul>${steps}</ul></div>\n`;
  });
  return markup`<h2>How each payment was worked out</h2>${all}`;
}

function statement(
  { run, selection }: RunExport,
  driver: string | null,
  lines: LedgerLine[],
  workings: Map<string, WorkingLine[]>,
): Markup {
  const charged = lines.some((line) => line.payment < 0);
  return markup`<header><p class="kind">Statement of sensing payments</p>
<h1>${driver === null ? 'No driver was paid' : `Driver ${driver}`}</h1>
${selection && markup`<p class="muted">Covers only ${selection}.</p>`}</header>
<p class="notice">${SIMULATED}</p>
<h2>Payments</h2>
${lines.length > 0 ? paymentsTable(lines, run.summary.currency) : markup`<p>There are no sensing payments.</p>`}
<p class="muted">Earnings from riders are no part of this statement.${charged && ' A negative payment is a charge to the driver.'}</p>
${lines.length > 0 && sums(lines, workings)}
<section class="together"><h2>Campaign</h2>${facts(runFacts(run))}</section>`;
}

/** Those who were paid, or the one driver that the filter names. */
export function statementDrivers({ filter, totals }: RunExport): string[] {
  return filter.driver === undefined ? totals.byDriver.map(({ driverId }) => driverId) : [filter.driver];
}

export function statementChunks(source: RunExport): Iterable<string> {
  const all = [...source.lines()];
  const workings = workingsOf(source, all);
  const lines = Map.groupBy(all, (line) => line.driverId);
  const drivers = statementDrivers(source);
  const articles =
    drivers.length === 0
      ? [statement(source, null, [], workings)]
      : mapped(drivers, (driver) => statement(source, driver, lines.get(driver) ?? [], workings));
  return pageChunks(`Driver statements, run ${source.runId}`, source.runId, articles);
}
