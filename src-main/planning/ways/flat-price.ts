/** Finds the level at which a flat price does best, so that the comparison gives it a fair chance. */
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { toCents, toUnits, type Units } from '../../../src-shared/money.ts';
import { purchaseOf, type Purchase } from '../../../src-shared/studies/ways.ts';
import { changed, type Runner } from '../runner.ts';
import { contenders } from './ranking.ts';

/** Of what the auction pays for a task. */
const WIDE_LEVELS = [0.3, 0.5, 0.7, 0.85, 1, 1.15, 1.35, 1.7, 2.5];
/** Of the best of those. The tasks done do not rise evenly with the price, so these are a scan and not a halving. */
const FINE_LEVELS = [0.76, 0.82, 0.85, 0.88, 0.91, 0.94, 0.97, 1.03, 1.08];

export const flatAt = (flatPrice: Units): Record<string, unknown> => ({
  procurement: 'auction',
  mechanism: 'flat',
  flatPrice,
});

export async function bestFlatPrice(
  runner: Runner,
  campaign: Campaign,
  around: Units,
  seeds: number[],
): Promise<Units> {
  const tried: { price: Units; samples: Purchase[] }[] = [];
  let best = toUnits(toCents(around));
  for (const levels of [WIDE_LEVELS, FINE_LEVELS]) {
    const prices = levels.map((share) => toUnits(toCents(share * best)));
    const batches = prices.map((price) => ({ campaign: changed(campaign, flatAt(price)), seeds }));
    const samples = await runner.measure(batches, 'Finding the best flat price');
    prices.forEach((price, at) => tried.push({ price, samples: samples[at].map((run) => purchaseOf(campaign, run)) }));
    const [cheapest] = contenders(tried);
    if (!cheapest) break;
    best = cheapest.price;
  }
  return best;
}
