/** Lays a run's tables out as a workbook for a finance team. */
import { formatMoney } from '../../../src-shared/money.ts';
import { BUDGET_COVERS } from '../../../src-shared/results/rounds.ts';
import { getStopLists } from '../../store/runs/rounds.ts';
import { DECIMALS, mapped, type Cell, type ColumnKind, type Table } from '../formats/table.ts';
import type { Look } from '../formats/xlsx-styles.ts';
import { xlsxChunks, type Sheet, type SheetRow } from '../formats/xlsx.ts';
import { originOf, type Origin } from '../provenance.ts';
import type { RunExport } from '../run-export.ts';
import { missedTable, roundsTable } from '../vans/tables.ts';
import { reconciliationLines, TABLES } from './tables.ts';

const WIDEST = 36;
const NOTE_WIDTH = 100;

const MEANINGS: Record<string, string> = {
  line: 'The payment’s number in the run. A filtered ledger keeps the numbers.',
  auction_id: 'The run and cycle of the auction that set the payment.',
  time: 'When the auction settled, on the city’s clock.',
  awards: 'The number of payments.',
  distance_km: 'By road, from the driver to the task.',
  bid_per_km: 'The price that the driver asked.',
  valuation: 'What the task was worth to the driver at that price.',
  cap: 'The valuation at the highest bid allowed.',
  payment: 'What the driver is paid for sensing. It holds no trip earnings.',
  dedicated_cost: 'What a dedicated vehicle from the nearest depot would cost.',
  saving: 'The paper’s measure: dedicated cost less payment.',
  budget_change: 'What the operator added or took out since the payment or cycle before.',
  budget_left: 'The whole campaign’s balance after this payment or cycle. Negative for a deficit.',
  detour: 'Whether the driver had a rider, or was on the way to one. The distance is then the extra distance.',
  extra_metres: 'What the detour added to the driver’s way.',
  delay_seconds: 'What the detour and its stop added to the rider’s time.',
  outcome: 'unsold: no driver won it. expired: its deadline passed. Both are left to a dedicated vehicle.',
  round: 'A van that is back at its depot may go out again. Each van’s rounds count from 1.',
  arrive: 'On the city’s clock. A van that is early waits for the task’s release, and then stands for its stop.',
  km: 'By road: to a stop from the line before, and for a round with its return.',
  fixed_cost: 'The cost per van, which falls on its first round.',
  cost: 'Distance, hours and the cost per van. Sensors come on top.',
  added_cost:
    'What the task added to the vans’ rounds: in the last auction that offered it, or else when first priced.',
  trip_earnings: 'Earned from riders. None of it comes from the sensing budget.',
};

/** Where a column means something else in a run with vans, and in a stop list. */
const WITH_VANS = {
  dedicated_cost: 'The paper’s measure, a trip from the depot for this task alone. It is not what your vans cost.',
  outcome: 'by-van: one of your vans did it. unsold and expired: nobody did it in time.',
};
const OF_STOPS = { line: 'The row’s number.' };

function rowOf(cells: Cell[], kinds: ColumnKind[], look: Look): SheetRow {
  return { cells, styles: kinds.map((kind) => ({ kind, look })) };
}

function shownLength(cell: Cell, kind: ColumnKind): number {
  if (typeof cell !== 'number') return String(cell ?? '').length;
  return (kind === 'money' ? formatMoney(cell) : cell.toFixed(DECIMALS[kind])).length;
}

/** Not every spreadsheet makes a row taller for text that wraps. */
function linesOf(cell: Cell, width: number): number {
  if (typeof cell !== 'string') return 1;
  return cell.split('\n').reduce((lines, text) => lines + Math.max(1, Math.ceil(text.length / width)), 0);
}

function tableSheet({ title, columns, rows, total }: Table): Sheet {
  const kinds = columns.map(({ kind }) => kind);
  // A number too wide for its column shows as hashes, so every row is measured.
  const widths = columns.map(({ name }) => name.length + 1);
  const measure = (row: Cell[]): void =>
    row.forEach((cell, at) => (widths[at] = Math.max(widths[at], shownLength(cell, kinds[at]))));
  for (const row of rows()) measure(row);
  measure(total ?? []);
  const { styles } = rowOf([], kinds, 'plain');
  return {
    name: title,
    widths: widths.map((width) => Math.min(WIDEST + 6, width + 2)),
    header: {
      ...rowOf(
        columns.map(({ name }) => name),
        kinds,
        'header',
      ),
      // Tall enough for the filter buttons to sit below the names.
      lines: 2.2,
    },
    rows: mapped(rows(), (cells) => ({
      cells,
      styles,
      lines: Math.max(...cells.map((cell) => linesOf(cell, WIDEST))),
    })),
    filterable: true,
    total: total && rowOf(total, kinds, 'total'),
  };
}

function reconciliationSheet({ totals, selection }: RunExport): Sheet {
  const sums = totals.reconciliation;
  const row = (look: Look, ...cells: Cell[]): SheetRow => rowOf(cells, ['text', 'money'], look);
  const gap = row('plain');
  const filtered = [gap, row('plain', 'Of these payments, in this filtered ledger', totals.total.payment)];
  const { totalCost } = sums;
  const withVans = totalCost
    ? [
        { ...row('plain', BUDGET_COVERS), lines: 2 },
        ...totalCost.lines.map(({ description, amount }) => row('plain', description, amount)),
        row('total', 'Total cost', totalCost.total),
        ...(totalCost.difference === 0 ? [] : [row('total', 'DIFFERS from the run’s total by', totalCost.difference)]),
        gap,
      ]
    : [];
  return {
    name: 'Reconciliation',
    widths: [46, 24],
    header: row('header', 'Reconciliation of the whole run', `Amount (${totals.currency})`),
    rows: [
      ...reconciliationLines(sums).flatMap(({ item, description, amount }) => [
        row(item === 'budget-left' || item === 'difference' ? 'total' : 'plain', description, amount),
        ...(item === 'budget-left' ? [gap] : []),
      ]),
      gap,
      ...withVans,
      row('plain', 'Payments to drivers', sums.payments),
      row('plain', 'Leftover tasks by dedicated vehicle', sums.leftoverCost),
      row('total', totalCost ? 'Campaign cost, the paper’s measure' : 'Campaign cost', sums.campaignCost),
      ...(selection ? filtered : []),
    ],
    filterable: false,
  };
}

function aboutSheet({ notice, facts, sources }: Origin, tables: Table[], meanings: typeof MEANINGS): Sheet {
  const heading = (...cells: string[]): SheetRow => rowOf(cells, ['text', 'text'], 'header');
  const fact = ([label, value]: [string, string]): SheetRow => ({
    cells: [label, value],
    styles: [
      { kind: 'text', look: 'label' },
      { kind: 'text', look: 'plain' },
    ],
    lines: linesOf(value, NOTE_WIDTH),
  });
  const gap = rowOf([], [], 'plain');
  const used = new Set(tables.flatMap(({ columns }) => columns.map(({ name }) => name)));
  return {
    name: 'About',
    widths: [20, NOTE_WIDTH + 10],
    header: heading('About', 'Where these figures come from'),
    rows: [
      fact(['Simulated', notice]),
      ...facts.map(fact),
      gap,
      heading('Data', 'File, publisher and SHA-256'),
      ...sources.map(({ kind, fileName, credit, sha256 }) =>
        fact([kind, [fileName, credit, sha256].filter(Boolean).join('\n')]),
      ),
      gap,
      heading('Column', 'Meaning'),
      ...Object.entries({ ...MEANINGS, ...meanings })
        .filter(([name]) => used.has(name))
        .map(fact),
    ],
    filterable: false,
  };
}

function workbook(origin: Origin, sheets: Sheet[], tables: Table[], meanings = {}): Iterable<Uint8Array> {
  const made = origin.runId ? `run ${origin.runId}` : 'plan';
  const footer = `Curbsense ${made}${origin.selection ? ', filtered' : ''}. Simulated figures.`;
  return xlsxChunks([...sheets, aboutSheet(origin, tables, meanings)], footer);
}

function runWorkbook({ run, selection }: RunExport, sheets: Sheet[], tables: Table[]): Iterable<Uint8Array> {
  return workbook(originOf(run, selection), sheets, tables, run.campaign.procurement === 'auction' ? {} : WITH_VANS);
}

export function stopListWorkbook(origin: Origin, tables: Table[]): Iterable<Uint8Array> {
  return workbook(origin, tables.map(tableSheet), tables, OF_STOPS);
}

export function tableWorkbook(source: RunExport, table: Table): Iterable<Uint8Array> {
  return runWorkbook(source, [tableSheet(table)], [table]);
}

export function ledgerWorkbook(source: RunExport, ledger: Table): Iterable<Uint8Array> {
  const kinds = ['driver-totals', 'task-totals', 'cycle-totals', 'leftover-tasks'] as const;
  const others = kinds.map((kind) => TABLES[kind](source));
  if (source.totals.reconciliation.totalCost) {
    const lists = getStopLists(source.db, source.runId);
    others.push(roundsTable(lists.rounds, source.totals.currency), missedTable(lists));
  }
  const sheets = [tableSheet(ledger), reconciliationSheet(source), ...others.map(tableSheet)];
  return runWorkbook(source, sheets, [ledger, ...others]);
}
