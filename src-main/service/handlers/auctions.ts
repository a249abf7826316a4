import type { auctionCalls } from '../../../src-shared/calls/auctions.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { formatCents, toCents } from '../../../src-shared/money.ts';
import type { RunVerification, SettledAuction } from '../../../src-shared/results/auction.ts';
import { didYouMean } from '../../../src-shared/text.ts';
import { parseAuction } from '../../auction/auction-file.ts';
import type { Auction, Outcome } from '../../auction/auction.ts';
import { withBid } from '../../auction/bidding.ts';
import { auditAuction } from '../../auction/checks/audit.ts';
import { Bidder } from '../../auction/checks/deviations.ts';
import { loadGlpk } from '../../auction/checks/glpk.ts';
import { lpText } from '../../auction/checks/lp-file.ts';
import { combineVerifications, verifyAuction } from '../../auction/checks/verify.ts';
import { mechanismNamed, settle } from '../../auction/mechanisms/index.ts';
import { reportAuction } from '../../auction/report.ts';
import { taskStory, unsoldTasks } from '../../exporters/tables/unsold.ts';
import { writeWholeFile } from '../../exporters/whole-file.ts';
import { auctionCycles, getAuction } from '../../store/runs/runs.ts';
import type { Handlers } from '../context.ts';
import { auditCycle, auditRun, showAuction, verifyCycle } from '../runs/run-auctions.ts';

function driverNamed({ drivers }: Auction, id: string): number {
  if (drivers.includes(id)) return drivers.indexOf(id);
  throw new UserError(`No driver "${id}" took part in this auction.${didYouMean(id, drivers)}`);
}

async function writeLp(path: string, auction: Auction, outcome: Outcome): Promise<null> {
  const program = mechanismNamed(auction.mechanism).program(auction, outcome);
  await writeWholeFile(path, [lpText(await loadGlpk(), auction, program, outcome.awards.length)]);
  return null;
}

export const handlers: Handlers<typeof auctionCalls> = {
  'auctions.get': ({ runId, cycle }, { db }) => showAuction(db, runId, getAuction(db, runId, cycle)),

  'auctions.whatIf'({ runId, cycle, bids }, { db }) {
    const held = getAuction(db, runId, cycle);
    const { lowestBid, highestBid } = held.auction;
    const auction = bids.reduce((changed, { driver, bidPerKm }) => {
      const bid = bidPerKm === null ? null : toCents(bidPerKm);
      if (bid !== null && (bid < lowestBid || bid > highestBid)) {
        throw new UserError(`A bid must be from ${formatCents(lowestBid)} to ${formatCents(highestBid)} per km.`);
      }
      return withBid(changed, driverNamed(changed, driver), bid);
    }, held.auction);
    return showAuction(db, runId, { ...held, auction, outcome: settle(auction) });
  },

  'auctions.utility'({ runId, cycle, driver }, { db }) {
    const { auction } = getAuction(db, runId, cycle);
    return new Bidder(auction, driverNamed(auction, driver)).utilityCurve();
  },

  'auctions.audit': ({ runId, cycle }, { db, progress }) =>
    auditCycle(db, runId, cycle, (fraction) => progress('Trying false bids', fraction)),

  'auctions.auditRun': ({ runId }, context) => auditRun(context, runId),

  'auctions.verify': ({ runId, cycle, timeLimitSeconds }, { db, progress }) =>
    verifyCycle(db, runId, cycle, timeLimitSeconds, () => progress('Solving with GLPK')),

  async 'auctions.verifyRun'({ runId, timeLimitSeconds }, { db, progress }) {
    const cycles = auctionCycles(db, runId);
    const checked: RunVerification['cycles'] = [];
    for (const cycle of cycles) {
      const onProgram = (): void => progress(`Solving cycle ${cycle} with GLPK`, checked.length / cycles.length);
      checked.push({ cycle, verification: await verifyCycle(db, runId, cycle, timeLimitSeconds, onProgram) });
    }
    return combineVerifications(runId, checked);
  },

  'auctions.exportLp'({ runId, cycle, target }, { db, pathOf }) {
    const { auction, outcome } = getAuction(db, runId, cycle);
    return writeLp(pathOf(target, 'write'), auction, outcome);
  },

  async 'auctions.settle'(
    { auction: entry, audit, verify, utilityOf, lpTarget, timeLimitSeconds },
    { pathOf, progress },
  ) {
    const auction = parseAuction(entry);
    const outcome = settle(auction);
    const settled: SettledAuction = reportAuction(auction, outcome);
    if (utilityOf !== undefined) settled.utility = new Bidder(auction, driverNamed(auction, utilityOf)).utilityCurve();
    if (audit) settled.audit = auditAuction(auction, outcome, (fraction) => progress('Trying false bids', fraction));
    if (verify) {
      const onProgram = (): void => progress('Solving with GLPK');
      settled.verification = verifyAuction(await loadGlpk(), auction, outcome, timeLimitSeconds, onProgram);
      settled.verified = settled.verification.verified;
    }
    if (lpTarget) await writeLp(pathOf(lpTarget, 'write'), auction, outcome);
    return settled;
  },

  'auctions.unsold': ({ runId }, { db }) => unsoldTasks(db, runId),
  'auctions.taskStory': ({ runId, task }, { db }) => taskStory(db, runId, task),
};
