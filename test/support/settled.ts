import { parseAuction } from '../../src-main/auction/auction-file.ts';
import { settle } from '../../src-main/auction/mechanisms/index.ts';
import { reportAuction } from '../../src-main/auction/report.ts';

export const MECHANISM_NAMES = ['reserve', 'rbc', 'vcg', 'vcg-forced'];

/** An entry of an auction file, settled. */
export function settled(entry) {
  const auction = parseAuction(entry);
  const outcome = settle(auction);
  return { auction, outcome, report: reportAuction(auction, outcome) };
}

/** Sorted `driver task cents` lines. */
export const awardLines = (awards) => awards.map((a) => `${a.driver} ${a.task} ${Math.round(100 * a.payment)}`).sort();

export const awardsOf = (entry) => awardLines(settled(entry).report.awards);
