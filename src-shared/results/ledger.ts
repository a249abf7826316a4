/** Ledger lines: how they are made, found and added up. The console and the exports share it, so they cannot disagree. */
import type { LedgerFilter } from '../calls/runs.ts';
import { toCents, toUnits, type Cents } from '../money.ts';
import { searchFor } from '../search.ts';
import { formatDateTime, type WallTime } from '../time.ts';
import type { PaymentTotals } from './exports.ts';
import type { LedgerLine } from './run.ts';

/** A line as the store holds it. */
export interface StoredLine {
  line: number;
  cycle: number;
  time: WallTime;
  driverId: string;
  taskId: string;
  taskName: string;
  metres: number;
  bidPerKm: Cents;
  valuation: Cents;
  cap: Cents;
  payment: Cents;
  dedicatedCost: Cents;
  budgetLeft: Cents;
  /** Null unless it is for a detour. */
  delaySeconds: number | null;
}

/** By line: what the operator added or took out since the line before. */
export type BudgetChanges = Record<number, Cents>;

/** A stretch of a ledger by columns, which reach a page several times faster than its lines would. */
export interface PackedLedger {
  /** Each a JSON list. As text it crosses threads and hosts in one piece, and only the page parses it. */
  columns: Record<keyof StoredLine, string>;
  /** Where the next stretch begins, if there is one. */
  nextLine: number | null;
}

type LineMaker = (stored: StoredLine) => LedgerLine;

export function lineMaker(runId: number, budgetChanges: BudgetChanges): LineMaker {
  // An auction's lines share their time, which is slow to format.
  let [lastTime, time] = [NaN, ''];
  return (stored) => {
    if (stored.time !== lastTime) time = formatDateTime((lastTime = stored.time));
    const line: LedgerLine = {
      runId,
      line: stored.line,
      cycle: stored.cycle,
      time,
      driverId: stored.driverId,
      taskId: stored.taskId,
      taskName: stored.taskName,
      distanceKm: stored.metres / 1000,
      bidPerKm: toUnits(stored.bidPerKm),
      valuation: toUnits(stored.valuation),
      cap: toUnits(stored.cap),
      payment: toUnits(stored.payment),
      dedicatedCost: toUnits(stored.dedicatedCost),
      saving: toUnits(stored.dedicatedCost - stored.payment),
      budgetLeft: toUnits(stored.budgetLeft),
      budgetChange: toUnits(budgetChanges[stored.line] ?? 0),
    };
    if (stored.delaySeconds !== null) line.detour = { extraMetres: stored.metres, delaySeconds: stored.delaySeconds };
    return line;
  };
}

function unpack({ columns }: PackedLedger, lineOf: LineMaker): LedgerLine[] {
  const parsed = Object.entries(columns).map(([key, list]): [string, unknown] => [key, JSON.parse(list)]);
  const of = Object.fromEntries(parsed) as { [Key in keyof StoredLine]: StoredLine[Key][] };
  // Spelt out, since a loop over the keys is slow at 100,000 lines.
  return of.line.map((line, at) =>
    lineOf({
      line,
      cycle: of.cycle[at],
      time: of.time[at],
      driverId: of.driverId[at],
      taskId: of.taskId[at],
      taskName: of.taskName[at],
      metres: of.metres[at],
      bidPerKm: of.bidPerKm[at],
      valuation: of.valuation[at],
      cap: of.cap[at],
      payment: of.payment[at],
      dedicatedCost: of.dedicatedCost[at],
      budgetLeft: of.budgetLeft[at],
      delaySeconds: of.delaySeconds[at],
    }),
  );
}

/** Each stretch is asked for before the last is unpacked, so that the page and the service work at the same time. */
export async function unpackLedger(
  first: PackedLedger,
  lineOf: LineMaker,
  from: (line: number) => Promise<PackedLedger>,
): Promise<LedgerLine[]> {
  let lines: LedgerLine[] = [];
  for (let part: PackedLedger | null = first; part;) {
    const next: Promise<PackedLedger> | null = part.nextLine === null ? null : from(part.nextLine);
    lines = lines.concat(unpack(part, lineOf));
    part = await next;
  }
  return lines;
}

/** A cycle holds at most one auction. No spreadsheet takes this form for a date. */
export function auctionId({ runId, cycle }: LedgerLine): string {
  return `R${runId}-C${cycle}`;
}

/** A filter on a repeating task's id takes in all its visits. The search reads every text column of the export. */
export function lineFilter(filter: LedgerFilter, currency: string): (line: LedgerLine) => boolean {
  const { driver, task, search, fromCycle = 1, toCycle = Infinity } = filter;
  const holds = searchFor(search ?? '');
  return (line) =>
    line.cycle >= fromCycle &&
    line.cycle <= toCycle &&
    (driver === undefined || line.driverId === driver) &&
    (task === undefined || line.taskId === task || line.taskId.replace(/#\d+$/, '') === task) &&
    (!search || holds(line.taskId, line.taskName, line.driverId, auctionId(line), line.time, currency));
}

/** `driver B3, cycles 2 to 5`, or empty for the whole run. */
export function describeFilter(filter: LedgerFilter, lastCycle: number): string {
  const { driver, task, search, fromCycle, toCycle } = filter;
  const [from, to] = [fromCycle ?? 1, Math.min(toCycle ?? Infinity, lastCycle)];
  return [
    search?.trim() && `lines with "${search.trim()}"`,
    driver !== undefined && `driver ${driver}`,
    task !== undefined && `task ${task}`,
    (fromCycle ?? toCycle) && (from === to ? `cycle ${from}` : `cycles ${from} to ${to}`),
  ]
    .filter(Boolean)
    .join(', ');
}

export class Sum {
  private awards = 0;
  private metres = 0;
  private valuation = 0;
  private payment = 0;
  private dedicatedCost = 0;

  add(line: LedgerLine): void {
    this.awards++;
    this.metres += Math.round(1000 * line.distanceKm);
    this.valuation += toCents(line.valuation);
    this.payment += toCents(line.payment);
    this.dedicatedCost += toCents(line.dedicatedCost);
  }

  get totals(): PaymentTotals {
    return {
      awards: this.awards,
      distanceKm: this.metres / 1000,
      valuation: toUnits(this.valuation),
      payment: toUnits(this.payment),
      dedicatedCost: toUnits(this.dedicatedCost),
      saving: toUnits(this.dedicatedCost - this.payment),
    };
  }
}

export function totalsOf(lines: Iterable<LedgerLine>): PaymentTotals {
  const sum = new Sum();
  for (const line of lines) sum.add(line);
  return sum.totals;
}
