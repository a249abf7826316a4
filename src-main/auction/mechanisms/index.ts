import { didYouMean } from '../../../src-shared/text.ts';
import { invalid } from '../../../src-shared/validate.ts';
import type { Auction, Mechanism, Outcome } from '../auction.ts';
import { flat } from './flat.ts';
import { rbc } from './rbc.ts';
import { reserve } from './reserve.ts';
import { vcg } from './vcg.ts';
import { vcgForced } from './vcg-forced.ts';

/** Every mechanism. Campaigns, auction files, the audit, comparisons and the console all go by this list. */
export const MECHANISMS: readonly Mechanism[] = [reserve, rbc, vcg, vcgForced, flat];

export function mechanismNamed(name: string): Mechanism {
  const mechanism = MECHANISMS.find(({ info }) => info.name === name);
  if (mechanism) return mechanism;
  const names = MECHANISMS.map(({ info }) => info.name);
  const message = `"${name}" is not one of ${names.join(', ')}.${didYouMean(name, names)}`;
  throw invalid('The mechanism', [{ path: 'mechanism', message }]);
}

export function settle(auction: Auction): Outcome {
  return mechanismNamed(auction.mechanism).settle(auction);
}
