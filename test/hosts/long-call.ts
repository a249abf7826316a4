import { DEMO_CAMPAIGN } from '../../src-main/service/runs/demo.ts';

/** A comparison over this many seeds reports progress long before it could finish. */
export const LONG_CALL = ['planning.compare', { campaign: DEMO_CAMPAIGN, seeds: 200 }];
