/** Runs a campaign and stores the run. */
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { reported } from '../../../src-shared/messages.ts';
import type { RunListing, Summary } from '../../../src-shared/results/run.ts';
import { mechanismNamed } from '../../auction/mechanisms/index.ts';
import { recordRun } from '../../simulation/run.ts';
import { loadRunData } from '../../store/cities/run-data.ts';
import { saveRun, type NewRun } from '../../store/runs/save-run.ts';
import { requireStorable } from '../../store/workspace.ts';
import type { Context } from '../context.ts';
import { findDistancesAhead } from './second-core.ts';

export type Origin = Pick<RunListing, 'campaignId' | 'parent'>;

const tenths = (milliseconds: number): number => Math.round(10 * milliseconds) / 10;

/** A finished run that is not stored yet. */
export function performRun(
  { db, progress }: Context,
  campaign: Campaign,
  reusePlacement = false,
  runFit?: string,
): Omit<NewRun, keyof Origin> {
  const began = performance.now();
  mechanismNamed(campaign.mechanism);
  progress('Placing trips on the roads');
  findDistancesAhead(db, campaign);
  const data = loadRunData(db, campaign, reusePlacement, runFit);
  const { record, simulationMs } = recordRun(campaign, data, progress);
  const { name, city, mechanism, seed, currency } = campaign;
  const summary = {
    name,
    city,
    generated: data.generated,
    mechanism,
    seed,
    currency,
    ...record.metrics(),
    simulationMs: tenths(simulationMs),
    preparationMs: tenths(performance.now() - began - simulationMs),
    ...reported('warnings', record.notes()),
  };
  progress('Storing the run');
  return { record, data, summary };
}

export function runAndStore(context: Context, campaign: Campaign, origin: Origin, runFit?: string): Summary {
  requireStorable(context.db);
  const run = performRun(context, campaign, true, runFit);
  return { runId: saveRun(context.db, { ...run, ...origin }), ...run.summary };
}
