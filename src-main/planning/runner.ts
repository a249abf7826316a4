/** What sweeps, comparisons and the planner need from whoever makes their runs. */
import { parseCampaign } from '../../src-shared/campaign/campaign-rules.ts';
import type { Campaign } from '../../src-shared/campaign/campaign.ts';
import { withSettings } from '../../src-shared/campaign/settings.ts';
import { UserError } from '../../src-shared/errors.ts';
import type { Note } from '../../src-shared/messages.ts';
import type { Cents } from '../../src-shared/money.ts';
import type { Sample, SeedRange } from '../../src-shared/studies/estimates.ts';
import type { Tally } from '../simulation/measures/tally.ts';

const LAST_SEED = 2 ** 31 - 1;

/** One campaign on several seeds. */
export interface Batch {
  campaign: Campaign;
  seeds: number[];
}

/** What became of one task, or one visit, in one run. */
export interface TaskFate {
  site: { id: string; name: string; lon: number; lat: number; random: boolean; dedicatedCost: Cents };
  /** Null where no driver took it. */
  payment: Cents | null;
}

export interface Runner {
  /** Fails as a run of the campaign would, without making one. Gives a digest of its settings, data and version. */
  check(campaign: Campaign): string;
  /** The samples of each batch, in the order of its seeds. `stage` is shown with the progress. */
  measure(batches: Batch[], stage: string): Promise<Sample[][]>;
  /** Makes every run, stored or not, and shows `watch` the tasks of each, in no set order. */
  observe(batch: Batch, stage: string, watch: (fates: TaskFate[]) => void): Promise<void>;
  /** What the runs made or resumed so far have warned of for this campaign. */
  warningsOf(campaign: Campaign): Note[];
}

export function seedsOf({ first, count }: SeedRange): number[] {
  if (first + count - 1 > LAST_SEED)
    throw new UserError(`The seeds would count past ${LAST_SEED}. Start from a lower one.`);
  return Array.from({ length: count }, (_, at) => first + at);
}

export function changed(campaign: Campaign, settings: Record<string, unknown>): Campaign {
  return parseCampaign(withSettings(campaign, settings));
}

/** No auction can open, so every vehicle takes riders throughout. */
export function withoutAuctions({ fleet, detours }: Campaign): Record<string, unknown> {
  const noDetours = detours.maxDelaySeconds > 0 && { 'detours.maxDelaySeconds': 0 };
  return { 'release.minIdleDrivers': fleet.typeB + 1, ...noDetours };
}

export function fatesOf({ scenario, outcomes, payments }: Tally): TaskFate[] {
  return scenario.tasks.flatMap(({ site: { id, name = '', lon, lat, random, dedicatedCost } }, task) => {
    if (outcomes[task] === 'withdrawn') return [];
    const payment = outcomes[task] === 'awarded' ? payments[task] : null;
    return { site: { id, name, lon, lat, random, dedicatedCost }, payment };
  });
}
