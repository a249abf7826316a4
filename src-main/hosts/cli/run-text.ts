/** Runs as the terminal shows them. */
import { formatMoney } from '../../../src-shared/money.ts';
import { NO_AUCTION_REASONS, type CycleInfo, type RunListing, type Summary } from '../../../src-shared/run.ts';
import { counted, formatCount, formatPercent } from '../../../src-shared/text.ts';
import { printable, table } from './table.ts';

function cityOf({ city, generated }: Summary): string {
  return generated ? `${city} (generated)` : city;
}

export function summaryText(summary: Summary): string {
  const { runId, name, mechanism, seed, currency, remainingBudget } = summary;
  const amount = (label: string, units: number, note = ''): string[] => [label, formatMoney(units), note];
  const heading = `Run ${runId}: ${name}\nCity ${cityOf(summary)}, mechanism ${mechanism}, seed ${seed}. Simulated figures, in ${currency}.`;
  const rows = [
    amount(
      'Campaign cost',
      summary.campaignCost,
      `against ${formatMoney(summary.dedicatedOnlyCost)} by dedicated vehicles only`,
    ),
    amount('Surplus', summary.socialSurplus),
    amount('Paid to drivers', summary.spent, `in ${counted(summary.auctions, 'auction')}`),
    amount(
      'Budget left',
      remainingBudget,
      `${remainingBudget < 0 ? 'a deficit, on a budget ' : ''}of ${formatMoney(summary.budget)}`,
    ),
    [
      'Completion',
      formatPercent(summary.completionRate),
      `${formatCount(summary.tasksAwarded)} of ${counted(summary.tasks, 'task')}`,
    ],
    [
      'Riders matched',
      formatPercent(summary.matchRate),
      `${formatCount(summary.matched)} of ${counted(summary.requests, 'request')}`,
    ],
    ['Mean wait', `${summary.meanWaitSeconds.toFixed(0)} s`, ''],
    amount('Mean earnings, Type-A', summary.meanEarningsTypeA),
    amount('Mean earnings, Type-B', summary.meanEarningsTypeB),
  ];
  return `${heading.split('\n').map(printable).join('\n')}\n\n${table([], rows)}`;
}

export function runsText(runs: RunListing[]): string {
  if (runs.length === 0) return 'This workspace has no runs yet.';
  return table(
    ['Run', 'Made (UTC)', 'Campaign', 'City', 'Mechanism', 'Seed', 'Completion', 'Paid', 'Campaign cost'],
    runs.map(({ summary, createdAt }) => [
      summary.runId,
      createdAt.slice(0, 16).replace('T', ' '),
      summary.name,
      cityOf(summary),
      summary.mechanism,
      summary.seed,
      formatPercent(summary.completionRate),
      formatMoney(summary.spent),
      formatMoney(summary.campaignCost),
    ]),
  );
}

export function cyclesText(cycles: CycleInfo[]): string {
  return table(
    ['Cycle', 'Bidders', 'Released', 'Awards', 'Cycle budget', 'Paid', 'Budget left', 'No auction'],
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
