/**
 * Checks an outcome's budget and payments, then searches each driver's false bids for a gain.
 * The mechanism is a black box here: each false bid is settled afresh, and nothing it claims of itself is trusted.
 */
import { formatCents, formatMoney, sumUnits, toUnits, toUnitsOrNull, type Cents } from '../../../src-shared/money.ts';
import type { Audit, Deviation, RunAudit } from '../../../src-shared/results/auction.ts';
import { counted, listed } from '../../../src-shared/text.ts';
import { totalPaid, vanLimit, type Auction, type Outcome } from '../auction.ts';
import { Bidder, type Payoff, type Statement } from './deviations.ts';

/** Large auctions get fewer prices per driver, so that an audit's time grows more slowly than their size. */
const PRICE_POINTS = { least: 5, most: 41, work: 500_000 };

type Kind = Deviation['kind'];

function describe(
  auction: Auction,
  bidder: Bidder,
  kind: Kind,
  stated: Statement,
  truth: Payoff,
  lie: Payoff,
): Deviation {
  const driver = auction.drivers[bidder.bids[0].driver];
  const bid = bidder.bids.map(({ task }, at) => ({
    task: auction.tasks[task].id,
    valuation: toUnitsOrNull(stated.valuations[at]),
  }));
  const declined = bid.filter(({ valuation }) => valuation === null).map(({ task }) => task);
  const restated = bidder.bids.flatMap(({ valuation }, at) => {
    const now = stated.valuations[at];
    return now === null || now === valuation
      ? []
      : `${formatCents(now)} instead of ${formatCents(valuation)} for ${bid[at].task}`;
  });
  const moves = [
    ...(stated.perKm !== null
      ? [`bidding ${formatCents(stated.perKm)} per km instead of ${formatCents(bidder.trueBid)}`]
      : []),
    ...(stated.perKm === null && restated.length > 0 ? [`stating ${listed(restated)}`] : []),
    ...(declined.length > 0 ? [`declining ${listed(declined)}`] : []),
  ];
  const result = lie.win ? `it wins ${lie.win.task} and is paid ${formatCents(lie.win.payment)}` : 'it wins nothing';
  const gain = lie.utility - truth.utility;
  return {
    driver,
    kind,
    gain: toUnits(gain),
    truthfulUtility: toUnits(truth.utility),
    utility: toUnits(lie.utility),
    bidPerKm: toUnitsOrNull(stated.perKm),
    bid,
    wins: lie.win && { task: lie.win.task, payment: toUnits(lie.win.payment) },
    sentence: `${driver} gains ${formatCents(gain)} by ${moves.join(' and ')}: ${result}.`,
  };
}

/** The best gain of each kind. Price and declining together are reported only where they beat each alone. */
function searchDriver(auction: Auction, outcome: Outcome, bidder: Bidder, points: number): [Deviation[], number] {
  const truth = bidder.payoffIn(outcome);
  const honest = bidder.stating(bidder.trueBid);
  const tried = new Set([String(honest.valuations)]);
  const found: Deviation[] = [];
  const search = (kind: Kind, statements: Statement[], toBeat: Cents): Cents => {
    let best: [Statement, Payoff] | null = null;
    for (const statement of statements) {
      if (tried.has(String(statement.valuations))) continue;
      tried.add(String(statement.valuations));
      const payoff = bidder.payoffOf(statement);
      if (payoff.utility > (best?.[1].utility ?? toBeat)) best = [statement, payoff];
    }
    if (best) found.push(describe(auction, bidder, kind, best[0], truth, best[1]));
    return best?.[1].utility ?? toBeat;
  };
  const byPrice = search('price', bidder.otherPrices(points), truth.utility);
  const byDeclining = search('decline', bidder.declining(honest), truth.utility);
  const both = bidder.range().flatMap((bid) => bidder.declining(bidder.stating(bid)));
  search('price-and-decline', both, Math.max(byPrice, byDeclining));
  return [found, tried.size - 1];
}

function searchFinding(deviations: Deviation[], tried: number): string {
  const among = `among ${counted(tried, 'false bid')} tried`;
  if (deviations.length === 0) return `Gains from false bids: none found ${among}.`;
  const largest = deviations.reduce((most, { gain }) => Math.max(most, gain), 0);
  return `Gains from false bids: ${deviations.length} found ${among}; the largest is ${formatMoney(largest)}.`;
}

function payFinding(underpaid: number): string {
  return underpaid === 0
    ? 'No winner was paid below its valuation.'
    : `${counted(underpaid, 'winner was', 'winners were')} paid below the valuation.`;
}

function vanFinding(above: number): string {
  const cost = 'more than its task would add to the vans’ rounds.';
  return above === 0 ? `No winner was paid ${cost}` : `${counted(above, 'winner was', 'winners were')} paid ${cost}`;
}

/** `onDriver` hears the fraction done, and may throw to stop the audit. */
export function auditAuction(auction: Auction, outcome: Outcome, onDriver?: (fraction: number) => void): Audit {
  const { drivers, tasks, offers, budget } = auction;
  const spent = totalPaid(outcome);
  const underpaid = outcome.awards.flatMap(({ offer, payment }) => {
    const { driver, task, valuation } = offers[offer];
    if (valuation === null || payment >= valuation) return [];
    return { driver: drivers[driver], task: tasks[task].id, valuation: toUnits(valuation), payment: toUnits(payment) };
  });

  const affordable = Math.floor(PRICE_POINTS.work / (drivers.length * (offers.length + tasks.length)));
  const points = Math.max(PRICE_POINTS.least, Math.min(PRICE_POINTS.most, affordable));
  const profitableDeviations: Deviation[] = [];
  let deviationsTried = 0;
  for (const driver of drivers.keys()) {
    onDriver?.(driver / drivers.length);
    const [found, tried] = searchDriver(auction, outcome, new Bidder(auction, driver), points);
    profitableDeviations.push(...found);
    deviationsTried += tried;
  }

  const withVans = tasks.some(({ vanCost }) => vanCost !== undefined);
  const above = outcome.awards.filter(({ offer, payment }) => payment > vanLimit(tasks[offers[offer].task])).length;
  const against = spent <= budget ? 'are within' : `are ${formatCents(spent - budget)} over`;
  return {
    withinBudget: spent <= budget,
    overspend: toUnits(Math.max(0, spent - budget)),
    individuallyRational: underpaid.length === 0,
    underpaid,
    ...(withVans && { paidAboveVanCost: above }),
    profitableDeviations,
    deviationsTried,
    findings: [
      `Payments of ${formatCents(spent)} ${against} the budget of ${formatCents(budget)}.`,
      payFinding(underpaid.length),
      searchFinding(profitableDeviations, deviationsTried),
      ...(withVans ? [vanFinding(above)] : []),
    ],
  };
}

export function combineAudits(runId: number, cycles: RunAudit['cycles']): RunAudit {
  const audits = cycles.map(({ audit }) => audit);
  const over = audits.filter((audit) => !audit.withinBudget);
  const underpaid = audits.flatMap((audit) => audit.underpaid).length;
  const deviations = cycles.flatMap(({ cycle, audit }) =>
    audit.profitableDeviations.map((found) => ({ cycle, ...found })),
  );
  const deviationsTried = audits.reduce((total, audit) => total + audit.deviationsTried, 0);
  const overspend = formatMoney(sumUnits(over.map((audit) => audit.overspend)));
  const budgetFinding =
    over.length === 0
      ? `Each of ${counted(audits.length, 'auction')} kept to its cycle’s budget.`
      : `${over.length} of ${counted(audits.length, 'auction')} went over the cycle’s budget, by ${overspend} in all.`;
  const withVans = audits.some((audit) => audit.paidAboveVanCost !== undefined);
  const above = audits.reduce((total, audit) => total + (audit.paidAboveVanCost ?? 0), 0);
  return {
    runId,
    auctions: audits.length,
    withinBudget: over.length === 0,
    individuallyRational: underpaid === 0,
    ...(withVans && { paidAboveVanCost: above }),
    profitableDeviations: deviations,
    deviationsTried,
    findings:
      audits.length === 0
        ? ['The run held no auction.']
        : [
            budgetFinding,
            payFinding(underpaid),
            searchFinding(deviations, deviationsTried),
            ...(withVans ? [vanFinding(above)] : []),
          ],
    cycles,
  };
}
