/** The figures of runs that a sweep has finished, so that none is made twice. Any of them can be made again. */
import type { Campaign } from '../../src-shared/campaign/campaign.ts';
import { withoutLaterDefaults } from '../../src-shared/campaign/first-settings.ts';
import type { WithMessages } from '../../src-shared/messages.ts';
import type { Metrics } from '../../src-shared/results/run.ts';
import { FIGURES } from '../simulation/measures/index.ts';
import { digest } from './blobs.ts';
import type { StoredRunData } from './cities/run-data.ts';
import { read, write, type Workspace } from './workspace.ts';

/** The last release in which the same settings and data came to give other figures. Change it with any such correction. */
const MODEL = '0.1.0';

const FIGURE_SET = digest([JSON.stringify(FIGURES.map(({ name }) => name).sort())]).slice(0, 8);

export interface SweepResult extends WithMessages {
  metrics: Metrics;
  warnings: string[];
}

export function findSweepResults(db: Workspace, keys: string[]): (SweepResult | undefined)[] {
  const select = db.prepare('SELECT result FROM sweep_results WHERE key = ?').pluck();
  return read(db, () =>
    keys.map((key) => {
      const result = select.get(key) as string | undefined;
      return result === undefined ? undefined : (JSON.parse(result) as SweepResult);
    }),
  );
}

export function saveSweepResults(db: Workspace, results: [key: string, result: SweepResult][]): void {
  // They are kept only to resume from, so a read-only workspace does without.
  if (results.length === 0 || db.readonly) return;
  const insert = db.prepare('INSERT OR REPLACE INTO sweep_results (key, result) VALUES (?, ?)');
  write(db, () => results.forEach(([key, result]) => insert.run(key, JSON.stringify(result))));
}

/** The same for the same data, in any workspace and under any name. */
export function dataKey({ roadsHash, zonesHash, tripsHash, fitHash }: StoredRunData): string {
  return `${roadsHash} ${zonesHash} ${tripsHash}${fitHash ? ` ${fitHash}` : ''}`;
}

/** All that a run's figures depend on, but for its seed. Shards carry it, so it must not change between releases. */
export function campaignKey(campaign: Campaign, data: string): string {
  const unread = { name: undefined, city: undefined, currency: undefined, seed: undefined };
  return digest([JSON.stringify([MODEL, data, { ...withoutLaterDefaults(campaign), ...unread }])]).slice(0, 32);
}

/** A result that was stored when there were other figures is not found, and so its run is made again. */
export function resultKey(campaign: string, seed: number): string {
  return `${campaign} ${seed} ${FIGURE_SET}`;
}
