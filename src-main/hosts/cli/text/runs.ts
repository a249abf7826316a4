/** Runs as the terminal shows them. */
import { formatMoney } from '../../../../src-shared/money.ts';
import {
  ABSENT,
  figureIn,
  figuresFor,
  formatFigure,
  leadFigures,
  type Figure,
} from '../../../../src-shared/results/figures.ts';
import {
  NO_AUCTION_REASONS,
  type CycleInfo,
  type RunListing,
  type Summary,
} from '../../../../src-shared/results/run.ts';
import type { AgainstVans } from '../../../../src-shared/studies/ways.ts';
import { counted, formatCount } from '../../../../src-shared/text.ts';
import { paragraphs, table } from './table.ts';

function cityOf({ city, generated }: Summary): string {
  return generated ? `${city} (generated)` : city;
}

/** The details that stand beside a figure, by its name. */
function notesOn(summary: Summary): Partial<Record<string, string>> {
  return {
    totalCost: 'payments, vans and sensors; the budget covers the payments only',
    doneRate: `${formatCount(summary.tasks - (figureIn(summary, 'tasksMissed') ?? 0))} of ${counted(summary.tasks, 'task')}`,
    campaignCost: `the paper’s measure, against ${formatMoney(summary.dedicatedOnlyCost)} by one dedicated trip a task`,
    socialSurplus: 'the paper’s measure',
    completionRate: `${formatCount(summary.tasksAwarded)} of ${counted(summary.tasks, 'task')}`,
    spent: `in ${counted(summary.auctions, 'auction')}`,
    remainingBudget: `${summary.remainingBudget < 0 ? 'a deficit, on a budget ' : ''}of ${formatMoney(summary.budget)}`,
    matchRate: `${formatCount(summary.matched)} of ${counted(summary.requests, 'request')}`,
  };
}

/** What was really spent comes first, and the paper’s measures last. */
function rank({ name, onlyWith }: Figure): number {
  return onlyWith === 'vans' ? -1 : Number(name === 'campaignCost' || name === 'socialSurplus');
}

export function summaryText(summary: Summary, figures: readonly Figure[], against?: AgainstVans): string {
  const { runId, name, mechanism, seed, currency } = summary;
  const heading = `Run ${runId}: ${name}\nCity ${cityOf(summary)}, mechanism ${mechanism}, seed ${seed}. Simulated figures, in ${currency}.`;
  const notes = notesOn(summary);
  const rows = figuresFor(figures, [summary])
    .filter(({ detail }) => !detail)
    .sort((a, b) => rank(a) - rank(b))
    .map(({ name, label, kind }) => {
      const value = figureIn(summary, name);
      return [label, formatFigure(kind, value), value === undefined ? 'not recorded' : (notes[name] ?? '')];
    });
  const verdict = against
    ? [`${against.heading}.`, against.sentence]
    : [`For its cost against vans on rounds: curbsense show ${runId}`];
  return paragraphs(heading.split('\n'), summary.tasks > 0 ? verdict : [], table([], rows));
}

export function runsText(runs: RunListing[]): string {
  if (runs.length === 0) return 'This workspace has no runs yet.';
  const which = ['Run', 'Made (UTC)', 'Campaign', 'City', 'Way', 'Mechanism', 'Seed'];
  const rows = runs.map(({ summary, createdAt, procurement }) => [
    summary.runId,
    createdAt.slice(0, 16).replace('T', ' '),
    summary.name,
    cityOf(summary),
    procurement,
    procurement === 'vans' ? ABSENT : summary.mechanism,
    summary.seed,
    formatFigure('rate', figureIn(summary, leadFigures(summary).done)),
    formatMoney(summary.spent),
    formatFigure('money', figureIn(summary, 'totalCost')),
    formatMoney(summary.campaignCost),
  ]);
  return paragraphs(
    table([...which, 'Done', 'Paid', 'Total cost', 'Campaign cost'], rows),
    'Campaign cost is the paper’s measure: it prices each task that no driver did as a van’s own trip.',
  );
}

export function cyclesText(cycles: CycleInfo[]): string {
  return table(
    ['Cycle', 'Bidders', 'Offered', 'Awards', 'Cycle budget', 'Paid', 'Budget left', 'No auction'],
    cycles.map((cycle) => [
      cycle.cycle,
      cycle.bidders,
      cycle.releasedTasks,
      cycle.awards,
      ...[cycle.cycleBudget, cycle.spent, cycle.budgetLeft].map(formatMoney),
      cycle.noAuction ? NO_AUCTION_REASONS[cycle.noAuction] : '',
    ]),
  );
}
