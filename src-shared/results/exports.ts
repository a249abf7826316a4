/** What a run can be exported as, and its totals as calls describe them. Money is in units. */
import { z } from 'zod';
import { formatMoney, type Units } from '../money.ts';
import { counted } from '../text.ts';
import type { BudgetChanges, PackedLedger } from './ledger.ts';
import type { TotalCost } from './rounds.ts';

export const EXPORT_FORMATS = ['csv', 'xlsx', 'json', 'html', 'geojson'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportInfo {
  title: string;
  help: string;
  /** Each is also the file's extension. The first is the one to suggest. */
  formats: readonly ExportFormat[];
  /** Whether it can be narrowed by text, driver, task or cycle range. */
  filters: boolean;
}

const TABLE = ['csv', 'xlsx', 'json'] as const;

export const EXPORTS = {
  ledger: {
    title: 'Ledger',
    help: 'One line per payment. As xlsx or JSON it also holds the totals, the leftover tasks and the reconciliation.',
    formats: TABLE,
    filters: true,
  },
  'driver-totals': { title: 'Totals by driver', help: 'Sensing payments per driver.', formats: TABLE, filters: true },
  'task-totals': {
    title: 'Totals by task',
    help: 'Sensing payments per task, with a repeating task’s visits added up.',
    formats: TABLE,
    filters: true,
  },
  'cycle-totals': {
    title: 'Totals by cycle',
    help: 'Sensing payments and the budget per cycle.',
    formats: TABLE,
    filters: true,
  },
  'leftover-tasks': {
    title: 'Leftover tasks',
    help: 'The tasks that no driver did, with their cost by dedicated vehicle.',
    formats: TABLE,
    filters: false,
  },
  reconciliation: {
    title: 'Reconciliation',
    help: 'The budget, plus its changes, less the payments, is what is left.',
    formats: TABLE,
    filters: false,
  },
  'trip-earnings': {
    title: 'Trip earnings',
    help: 'What each driver earned from riders. None of it comes from the sensing budget.',
    formats: TABLE,
    filters: false,
  },
  report: {
    title: 'Payout report',
    help: 'One self-contained page that prints to PDF.',
    formats: ['html'],
    filters: false,
  },
  statements: {
    title: 'Driver statements',
    help: 'A printable statement for each driver who won a task.',
    formats: ['html'],
    filters: true,
  },
  tasks: {
    title: 'Tasks and outcomes',
    help: 'Every task with its place, who did it and why.',
    formats: ['geojson', ...TABLE],
    filters: false,
  },
  coverage: {
    title: 'Coverage',
    help: 'Every street segment with its length and its passes by Type-B vehicles and vans.',
    formats: ['geojson', ...TABLE],
    filters: false,
  },
} as const satisfies Record<string, ExportInfo>;

export type ExportKind = keyof typeof EXPORTS;
export const EXPORT_KINDS = Object.keys(EXPORTS) as [ExportKind, ...ExportKind[]];

export const csvOptionsSchema = z.strictObject({
  /** Semicolons between fields and decimal commas, as Excel expects in much of Europe. */
  semicolons: z.boolean().default(false),
  /** For scripts: no byte-order mark, and no apostrophe before text that looks like a formula. */
  plain: z.boolean().default(false),
});

export type CsvOptions = z.output<typeof csvOptionsSchema>;

export interface ExportResult {
  /** The file's name. */
  file: string;
  format: ExportFormat;
  /** The rows of the main table, the statements, or the tasks. */
  rows: number;
  bytes: number;
  /** The filter in words, if there is one. */
  selection?: string;
}

export interface ExportContents {
  rows: number;
  total: Units;
  currency: string;
  /** The filter in words, or empty for the whole run. */
  selection: string;
}

/** What a row is, and what the total is of. */
const CONTENT_WORDS: Partial<Record<ExportKind, [row: string, total?: string]>> = {
  ledger: ['payment'],
  report: ['payment'],
  statements: ['statement'],
  'driver-totals': ['driver'],
  'task-totals': ['task'],
  'cycle-totals': ['cycle'],
  'leftover-tasks': ['task', 'by dedicated vehicle'],
  'trip-earnings': ['driver', 'from riders'],
  tasks: ['task'],
  coverage: ['street segment'],
};

export function countRows(kind: ExportKind, rows: number): string {
  return counted(rows, CONTENT_WORDS[kind]?.[0] ?? 'row');
}

/** `12 payments, 301.50 USD paid. Only driver B3.` */
export function describeContents(kind: ExportKind, { rows, total, currency, selection }: ExportContents): string {
  if (kind === 'coverage') return `${countRows(kind, rows)}, passed or not. The whole run.`;
  const sum = `${formatMoney(total)} ${currency} ${CONTENT_WORDS[kind]?.[1] ?? 'paid'}`;
  return `${countRows(kind, rows)}, ${sum}. ${selection ? `Only ${selection}.` : 'The whole run.'}`;
}

export interface PaymentTotals {
  awards: number;
  distanceKm: number;
  valuation: Units;
  payment: Units;
  dedicatedCost: Units;
  saving: Units;
}

export interface DriverTotals extends PaymentTotals {
  driverId: string;
}

/** A repeating task's visits are added up under the task's own id. */
export interface TaskTotals extends PaymentTotals {
  taskId: string;
  taskName: string;
}

export interface CycleTotals extends PaymentTotals {
  cycle: number;
  /** When the cycle starts, `YYYY-MM-DD HH:MM:SS`. */
  start: string;
  /** This and `budgetLeft` are the whole run's, whatever the filter. */
  budgetChange: Units;
  budgetLeft: Units;
}

export interface LeftoverTask {
  taskId: string;
  taskName: string;
  lon: number;
  lat: number;
  outcome: 'unsold' | 'expired' | 'by-van';
  dedicatedCost: Units;
}

/** Always of the whole run. */
export interface Reconciliation {
  openingBudget: Units;
  changes: { cycle: number; time: string; change: Units }[];
  budgetChanges: Units;
  /** The sum of the ledger's lines. */
  payments: Units;
  /** Opening budget plus changes less payments. Negative for a deficit. */
  budgetLeft: Units;
  /** Zero unless `budgetLeft` is negative. */
  deficit: Units;
  /** What the simulator had left when the run ended. */
  recordedBudgetLeft: Units;
  /** `budgetLeft` less `recordedBudgetLeft`: zero in a sound run. */
  difference: Units;
  balanced: boolean;
  /** The dedicated cost of the leftover tasks, which the budget does not pay. */
  leftoverCost: Units;
  /** Payments plus `leftoverCost`. */
  campaignCost: Units;
  /** Only for a run with vans, where `leftoverCost` and `campaignCost` are just the paper’s measure. */
  totalCost?: TotalCost;
}

/** A filter narrows `total` and the three breakdowns. The leftover tasks and the reconciliation stay whole. */
export interface LedgerTotals {
  runId: number;
  currency: string;
  total: PaymentTotals;
  /** Those who won a task, in the fleet's order. */
  byDriver: DriverTotals[];
  /** In the order of first payment. */
  byTask: TaskTotals[];
  /** Every cycle in the filter's range, with or without payments. */
  byCycle: CycleTotals[];
  leftoverTasks: LeftoverTask[];
  reconciliation: Reconciliation;
}

/** All that the console needs to open a ledger. */
export interface LedgerSheet extends Pick<LedgerTotals, 'currency' | 'leftoverTasks' | 'reconciliation'> {
  /** Its first stretch. */
  ledger: PackedLedger;
  budgetChanges: BudgetChanges;
  /** How many the run has. */
  cycles: number;
}
