/** How two stored runs differ. Only what the first recorded is compared, since a later version may record more. */
import { isRecord } from '../../../src-shared/campaign/settings.ts';
import { formatMoney, sumUnits, toUnits } from '../../../src-shared/money.ts';
import { figureIn, formatFigure } from '../../../src-shared/results/figures.ts';
import type { LedgerLine, Summary } from '../../../src-shared/results/run.ts';
import { counted, formatCount, listed } from '../../../src-shared/text.ts';
import { FIGURES } from '../../simulation/measures/index.ts';
import { getRounds, getTasksByVan } from '../../store/runs/rounds.ts';
import { auctionCycles, getAuction, getCycles, getDrivers, getTasks } from '../../store/runs/runs.ts';
import type { Workspace } from '../../store/workspace.ts';

export interface RunAt {
  db: Workspace;
  runId: number;
}

const MOST_FIELDS_NAMED = 8;

const worded = (value: unknown): string => (isRecord(value) ? JSON.stringify(value) : String(value ?? 'absent'));

/** A field that was not recorded has no key, or is null in a column that was added since. */
export function changedFields(was: unknown, is: unknown, path: string[] = []): string[] {
  if (was === is || was === null || was === undefined) return [];
  const name = path.join('.');
  if (!isRecord(was) || !isRecord(is)) return [`${name} was ${worded(was)}, now ${worded(is)}`];
  if (Array.isArray(was) && was.length !== is.length) return [`${name} had ${was.length} entries, now ${is.length}`];
  return Object.keys(was).flatMap((key) => changedFields(was[key], is[key], [...path, key]));
}

/** The first row that differs, and how many do. Rows are read one at a time, as all of them may not fit in memory. */
function rowDifferences<Row>(
  noun: string,
  rows: number,
  pairAt: (at: number) => [Row | undefined, Row | undefined],
  nameOf: (row: Row) => string,
): string[] {
  let [first, count] = ['', 0];
  for (let at = 0; at < rows; at++) {
    const [was, is] = pairAt(at);
    const fields = was && is ? changedFields(was, is) : null;
    if (fields?.length === 0 || count++ > 0) continue;
    const name = nameOf((was ?? is) as Row);
    first = fields
      ? `${name}: ${listed(fields, MOST_FIELDS_NAMED)}.`
      : `${name} is only in the ${was ? 'stored' : 'new'} run.`;
  }
  if (count === 0) return [];
  return [first, `In all, ${formatCount(count)} of ${counted(rows, noun)} ${count === 1 ? 'differs' : 'differ'}.`];
}

function listDifferences<Row>(noun: string, [was, is]: Row[][], nameOf: (row: Row) => string): string[] {
  return rowDifferences(noun, Math.max(was.length, is.length), (at) => [was[at], is[at]], nameOf);
}

export function ledgerDifferences(stored: LedgerLine[], rerun: LedgerLine[]): string[] {
  const ledgers = [stored, rerun].map((ledger) => ledger.map((line) => ({ ...line, runId: 0 })));
  const found = listDifferences('line', ledgers, ({ line, cycle }) => `Line ${line}, in cycle ${cycle}`);
  if (found.length === 0) return [];
  const [was, is] = ledgers.map(
    (ledger) => `${formatMoney(sumUnits(ledger.map((line) => line.payment)))} in ${counted(ledger.length, 'payment')}`,
  );
  return [...found, `The stored run paid ${was}; the new one pays ${is}.`];
}

export function figureDifferences(stored: Summary, rerun: Omit<Summary, 'runId'>): string[] {
  return FIGURES.flatMap(({ name, label, kind }) => {
    const values = [figureIn(stored, name), figureIn(rerun, name)];
    if (values[0] === undefined || values[0] === values[1]) return [];
    const rounded = values.map((value) => formatFigure(kind, value));
    const [was, is] = rounded[0] === rounded[1] ? values : rounded;
    return `${label} was ${was}, now ${is}.`;
  });
}

/** By drivers' and tasks' names and not by their positions, so that it does not depend on how the trace is laid out. */
function auctionIn({ db, runId }: RunAt, cycle: number): { cycle: number } & Record<string, unknown> {
  const { auction, outcome } = getAuction(db, runId, cycle);
  const offers = auction.offers.map(({ driver, task, metres, valuation, cap }) => ({
    driver: auction.drivers[driver],
    task: auction.tasks[task].id,
    metres,
    valuation: valuation === null ? 'declined' : toUnits(valuation),
    cap: toUnits(cap),
  }));
  const awards = outcome.awards.map(({ offer, payment }) => ({ ...offers[offer], payment: toUnits(payment) }));
  const bids = auction.drivers.map((driver, at) => ({ driver, perKm: toUnits(auction.bids[at]) }));
  const byVan = auction.tasks.flatMap(({ id, vanCost }) =>
    vanCost === undefined ? [] : { task: id, addedCost: vanCost === null ? 'beyond the vans' : toUnits(vanCost) },
  );
  return { cycle, budget: toUnits(auction.budget), bids, offers, awards, byVan };
}

function auctionDifferences(runs: RunAt[]): string[] {
  const held = runs.map(({ db, runId }) => new Set(auctionCycles(db, runId)));
  const cycles = [...new Set([...held[0], ...held[1]])].sort((a, b) => a - b);
  const read = (side: number, at: number): { cycle: number } | undefined =>
    held[side].has(cycles[at]) ? auctionIn(runs[side], cycles[at]) : undefined;
  const nameOf = ({ cycle }: { cycle: number }): string => `The auction of cycle ${cycle}`;
  return rowDifferences('auction', cycles.length, (at) => [read(0, at), read(1, at)], nameOf);
}

/** Of the cycles, tasks, drivers, auctions and vans. */
export function detailDifferences(stored: RunAt, rerun: RunAt): string[] {
  const both = <Row>(read: (db: Workspace, runId: number) => Row[]): Row[][] =>
    [stored, rerun].map(({ db, runId }) => read(db, runId));
  return [
    ...listDifferences('cycle', both(getCycles), ({ cycle }) => `Cycle ${cycle}`),
    ...listDifferences('task', both(getTasks), ({ id }) => `Task ${id}`),
    ...listDifferences('driver', both(getDrivers), ({ driver }) => `Driver ${driver}`),
    ...auctionDifferences([stored, rerun]),
    ...listDifferences('round', both(getRounds), ({ van, depart }) => `The round of ${van} that leaves at ${depart}`),
    ...listDifferences('priced or missed task', both(getTasksByVan), ({ task }) => `The vans’ record of task ${task}`),
  ];
}
