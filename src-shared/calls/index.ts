/** The one map of calls that every host serves. The part of a name before its dot is the area that handles it. */
import type { z } from 'zod';
import { appCalls } from './app.ts';
import { auctionCalls } from './auctions.ts';
import { campaignCalls } from './campaigns.ts';
import { cityCalls } from './cities.ts';
import { coverageCalls } from './coverage.ts';
import { dataCalls } from './data.ts';
import type { CallOptions } from './define.ts';
import { exportCalls } from './exports.ts';
import { planningCalls } from './planning.ts';
import { runCalls } from './runs.ts';
import { travelCalls } from './travel.ts';
import { vanCalls } from './vans.ts';
import { workspaceCalls } from './workspace.ts';

export const calls = {
  ...appCalls,
  ...auctionCalls,
  ...campaignCalls,
  ...cityCalls,
  ...coverageCalls,
  ...dataCalls,
  ...exportCalls,
  ...planningCalls,
  ...runCalls,
  ...travelCalls,
  ...vanCalls,
  ...workspaceCalls,
};

type Calls = typeof calls;

export type CallName = keyof Calls;
export type CallInput<Name extends CallName> = z.input<Calls[Name]['input']>;
export type CheckedInput<Name extends CallName> = z.output<Calls[Name]['input']>;
export type CallOutput<Name extends CallName> = Required<Calls[Name]>['output'];

export type Caller = <Name extends CallName>(
  name: Name,
  input: CallInput<Name>,
  options?: CallOptions,
) => Promise<CallOutput<Name>>;
