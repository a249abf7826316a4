/**
 * Finds a call's input schema and handler. Areas load on first use, so that a run waits neither for the importers'
 * libraries nor for other calls' schemas to be built.
 */
import type { z } from 'zod';
import { UserError } from '../../../src-shared/errors.ts';
import type { Context } from '../context.ts';

export interface Served {
  input: z.ZodType;
  handler: (input: unknown, context: Context) => unknown;
}

type Area = [calls: Record<string, Pick<Served, 'input'>>, { handlers: object }];

const AREAS: Record<string, () => Promise<Area>> = {
  app: async () => [(await import('../../../src-shared/calls/app.ts')).appCalls, await import('./app.ts')],
  auctions: async () => [
    (await import('../../../src-shared/calls/auctions.ts')).auctionCalls,
    await import('./auctions.ts'),
  ],
  campaigns: async () => [
    (await import('../../../src-shared/calls/campaigns.ts')).campaignCalls,
    await import('./campaigns.ts'),
  ],
  cities: async () => [(await import('../../../src-shared/calls/cities.ts')).cityCalls, await import('./cities.ts')],
  coverage: async () => [
    (await import('../../../src-shared/calls/coverage.ts')).coverageCalls,
    await import('./coverage.ts'),
  ],
  data: async () => [(await import('../../../src-shared/calls/data.ts')).dataCalls, await import('./data.ts')],
  exports: async () => [
    (await import('../../../src-shared/calls/exports.ts')).exportCalls,
    await import('./exports.ts'),
  ],
  planning: async () => [
    (await import('../../../src-shared/calls/planning.ts')).planningCalls,
    await import('./planning.ts'),
  ],
  runs: async () => [(await import('../../../src-shared/calls/runs.ts')).runCalls, await import('./runs.ts')],
  travel: async () => [(await import('../../../src-shared/calls/travel.ts')).travelCalls, await import('./travel.ts')],
  vans: async () => [(await import('../../../src-shared/calls/vans.ts')).vanCalls, await import('./vans.ts')],
  workspace: async () => [
    (await import('../../../src-shared/calls/workspace.ts')).workspaceCalls,
    await import('./workspace.ts'),
  ],
};

export async function servedAs(name: string): Promise<Served> {
  const [area] = name.split('.');
  if (Object.hasOwn(AREAS, area)) {
    const [calls, { handlers }] = await AREAS[area]();
    if (Object.hasOwn(calls, name))
      return { ...calls[name], handler: (handlers as Record<string, Served['handler']>)[name] };
  }
  throw new UserError(`There is no call "${name}".`);
}
