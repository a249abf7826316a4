/** A statement for each driver. It can be handed over: it shows no budget, no dedicated cost and no one else's pay. */
import { auctionId } from '../../../src-shared/ledger.ts';
import { sumUnits } from '../../../src-shared/money.ts';
import type { LedgerLine } from '../../../src-shared/run.ts';
import { counted } from '../../../src-shared/text.ts';
import { runFacts, SIMULATED } from '../provenance.ts';
import type { RunExport } from '../run-export.ts';
import { mapped } from '../table.ts';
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

function statement({ run, selection }: RunExport, driver: string | null, lines: LedgerLine[]): Markup {
  const charged = lines.some((line) => line.payment < 0);
  return markup`<header><p class="kind">Statement of sensing payments</p>
<h1>${driver === null ? 'No driver was paid' : `Driver ${driver}`}</h1>
${selection && markup`<p class="muted">Covers only ${selection}.</p>`}</header>
<p class="notice">${SIMULATED}</p>
<h2>Payments</h2>
${lines.length > 0 ? paymentsTable(lines, run.summary.currency) : markup`<p>There are no sensing payments.</p>`}
<p class="muted">Earnings from riders are no part of this statement.${charged && ' A negative payment is a charge to the driver.'}</p>
<section class="together"><h2>Campaign</h2>${facts(runFacts(run))}</section>`;
}

/** Those who were paid, or the one driver that the filter names. */
export function statementDrivers({ filter, totals }: RunExport): string[] {
  return filter.driver === undefined ? totals.byDriver.map(({ driverId }) => driverId) : [filter.driver];
}

export function statementChunks(source: RunExport): Iterable<string> {
  const lines = Map.groupBy(source.lines(), (line) => line.driverId);
  const drivers = statementDrivers(source);
  const articles =
    drivers.length === 0
      ? [statement(source, null, [])]
      : mapped(drivers, (driver) => statement(source, driver, lines.get(driver) ?? []));
  return pageChunks(`Driver statements, run ${source.runId}`, source.runId, articles);
}
