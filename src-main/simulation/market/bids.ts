/** What chance decides about a cycle's Type-B drivers. Every one of them draws, so a draw rests on seed, driver and cycle alone. */
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { toCents, type Cents } from '../../../src-shared/money.ts';
import { randomStream } from '../../city/random.ts';

/** Each driver's price per km. */
export function drawBids({ seed, fleet, bids }: Campaign, cycle: number): Cents[] {
  const random = randomStream(seed, 'bids', cycle);
  const lowest = toCents(bids.min);
  const prices = toCents(bids.max) - lowest + 1;
  return Array.from({ length: fleet.typeB }, () => lowest + Math.floor(random.fraction() * prices));
}

/** 1 for each driver who would take part in the auction, and 0 for each who sits it out. */
export function drawBidders({ seed, fleet, drivers }: Campaign, cycle: number): Uint8Array {
  const all = new Uint8Array(fleet.typeB).fill(1);
  if (drivers.declineShare === 0) return all;
  const random = randomStream(seed, 'declines', cycle);
  return all.map(() => Number(random.fraction() >= drivers.declineShare));
}
