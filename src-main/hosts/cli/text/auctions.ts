/** Auctions and their checks as the terminal shows them. */
import { formatMoney } from '../../../../src-shared/money.ts';
import type { AuctionReport, Deviation, SettledAuction, UtilityCurve } from '../../../../src-shared/results/auction.ts';
import { counted } from '../../../../src-shared/text.ts';
import { paragraphs, table } from './table.ts';

const MOST_GAINS_SHOWN = 20;

export function gainLines(deviations: (Deviation & { cycle?: number })[]): string[] {
  const largest = deviations.toSorted((a, b) => b.gain - a.gain).slice(0, MOST_GAINS_SHOWN);
  const lines = largest.map(({ cycle, sentence }) => `  ${cycle ? `Cycle ${cycle}: ` : ''}${sentence}`);
  return deviations.length > lines.length ? [...lines, `  --json lists all ${deviations.length}.`] : lines;
}

function awardsTable({ awards }: AuctionReport): string {
  if (awards.length === 0) return '';
  return table(
    ['Driver', 'Task', 'Valuation', 'Bonus', 'Payment', 'Cap', 'Dedicated'],
    awards.map((a) => [
      a.driver,
      a.task,
      ...[a.valuation, a.bonus, a.payment, a.cap, a.dedicatedCost].map(formatMoney),
    ]),
  );
}

/** Only the bids at which the outcome changes. */
function utilityTable({ driver, axis, points }: UtilityCurve): string {
  const turns = points.filter(
    (p, at) => at === 0 || p.utility !== points[at - 1].utility || p.task !== points[at - 1].task,
  );
  return table(
    [axis === 'per-km' ? `${driver} bids from` : `${driver} adds from`, 'Wins', 'Payment', 'Utility'],
    turns.map(({ bid, task, payment, utility }) => [
      formatMoney(bid),
      task ?? '',
      formatMoney(payment),
      formatMoney(utility),
    ]),
  );
}

export function auctionText(report: SettledAuction): string {
  const { mechanism, awards, spent, budget, audit, verification, utility } = report;
  return paragraphs(
    [
      `${mechanism}: ${counted(awards.length, 'award')}, paying ${formatMoney(spent)} of a budget of ${formatMoney(budget)}.`,
    ],
    awardsTable(report),
    awards.flatMap(({ sentence, working }) => [sentence, ...working.map(({ text }) => `  ${text}`)]),
    report.offers
      .filter(({ outcome }) => outcome !== 'won' && outcome !== 'won-another')
      .map((offer) => offer.sentence),
    report.tasks.filter(({ outcome }) => outcome !== 'awarded').map((task) => task.sentence),
    audit ? [...audit.findings, ...gainLines(audit.profitableDeviations)] : [],
    verification ? [verification.sentence, ...verification.mismatches.slice(1)] : [],
    utility ? utilityTable(utility) : '',
  );
}
