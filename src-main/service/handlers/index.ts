/** Finds a call's handler. Areas load on first use, so that a run does not wait for the importers' libraries. */
import type { CallName } from '../../../src-shared/calls/index.ts';
import type { Context } from '../context.ts';

type Handler = (input: unknown, context: Context) => unknown;

const AREAS: Record<string, () => Promise<{ handlers: object }>> = {
  app: () => import('./app.ts'),
  auctions: () => import('./auctions.ts'),
  campaigns: () => import('./campaigns.ts'),
  cities: () => import('./cities.ts'),
  coverage: () => import('./coverage.ts'),
  data: () => import('./data.ts'),
  exports: () => import('./exports.ts'),
  planning: () => import('./planning.ts'),
  runs: () => import('./runs.ts'),
  travel: () => import('./travel.ts'),
  vans: () => import('./vans.ts'),
  workspace: () => import('./workspace.ts'),
};

export async function handlerOf(name: CallName): Promise<Handler> {
  const { handlers } = await AREAS[name.split('.')[0]]();
  return (handlers as Record<CallName, Handler>)[name];
}
