import type { PolicyMaker } from '../world.ts';
import { auctions } from './auctions.ts';
import { detours } from './detours.ts';
import { operator } from './operator.ts';
import { repositioning } from './repositioning.ts';
import { rides } from './rides.ts';
import { shifts } from './shifts.ts';
import { vans } from './vans.ts';

/** Every behaviour, in the order in which they act within a step. An auction's winners leave before riders are matched. */
export const POLICIES: readonly PolicyMaker[] = [shifts, operator, detours, auctions, vans, rides, repositioning];
