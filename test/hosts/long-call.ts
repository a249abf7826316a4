import { AUCTIONS_CAMPAIGN } from '../support/prepared.ts';

/** A comparison over this many seeds reports progress long before it could finish. */
export const LONG_CALL = ['planning.compare', { campaign: AUCTIONS_CAMPAIGN, seeds: 200 }];
