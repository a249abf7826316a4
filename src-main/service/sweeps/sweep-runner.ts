/** Makes the runs of one planning call: none twice, each stored as it finishes so that an interruption loses little. */
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { messagesOf, type Message } from '../../../src-shared/messages.ts';
import { figureIn } from '../../../src-shared/results/figures.ts';
import type { Sample } from '../../../src-shared/studies/estimates.ts';
import { counted, formatCount } from '../../../src-shared/text.ts';
import { mechanismNamed } from '../../auction/mechanisms/index.ts';
import { sharedDistances, type SharedDistances } from '../../city/routing/distances.ts';
import type { Batch, Runner, TaskFate } from '../../planning/runner.ts';
import { FIGURES } from '../../simulation/measures/index.ts';
import { maxPickupMetres } from '../../simulation/scenario/scenario.ts';
import { placeTasks } from '../../simulation/scenario/sites.ts';
import { remembered } from '../../store/cities/city-cache.ts';
import { keepPlacement } from '../../store/cities/placements.ts';
import { loadRunData, type StoredRunData } from '../../store/cities/run-data.ts';
import { requireInPlace } from '../../store/file/in-place.ts';
import { identityOf } from '../../store/file/own-files.ts';
import {
  campaignKey,
  dataKey,
  findSweepResults,
  resultKey,
  saveSweepResults,
  type SweepResult,
} from '../../store/sweeps.ts';
import { write } from '../../store/workspace.ts';
import type { Context } from '../context.ts';
import { makeRuns } from './sweep-pool.ts';

const SAVE_EVERY_MS = 500;
const MOST_NETWORKS = 3;

/** By road network or fit. Like the pool's threads, they outlive the call. */
const networks = new Map<string, SharedDistances>();

interface WantedRun {
  key: string;
  campaignKey: string;
  campaign: Campaign;
  data: string;
  distances: SharedDistances;
  routes?: SharedDistances;
  seed: number;
}

export class SweepRunner implements Runner {
  /** Runs that were read from the workspace instead of being made. */
  resumed = 0;
  /** Whether any campaign that was checked is on a generated city. */
  generated = false;
  private readonly context: Context;
  private readonly options: { workers?: number; fresh: boolean };
  private readonly results = new Map<string, SweepResult>();
  private readonly placed = new Set<string>();
  private readonly warnings = new Map<string, Map<string, Message>>();

  constructor(context: Context, options: { workers?: number; fresh: boolean }) {
    this.context = context;
    this.options = options;
  }

  check(campaign: Campaign): string {
    this.context.progress('Checking the settings');
    mechanismNamed(campaign.mechanism);
    const data = this.dataOf(campaign);
    placeTasks(campaign, data.city);
    this.generated ||= data.generated;
    return campaignKey(campaign, dataKey(data));
  }

  async measure(batches: Batch[], stage: string): Promise<Sample[][]> {
    const wanted = batches.map((batch) => this.runsOf(batch));
    const distinct = [...new Map(wanted.flat().map((run) => [run.key, run])).values()];
    const unknown = (run: WantedRun): boolean => !this.results.has(run.key);
    if (!this.options.fresh) this.resume(distinct.filter(unknown));
    // Runs on one seed need the same road distances, so they go together.
    const missing = distinct.filter(unknown).sort((a, b) => a.seed - b.seed);
    await this.make(missing, stage, distinct.length);
    return wanted.map((runs) =>
      runs.map(({ key, seed }) => {
        const { metrics } = this.results.get(key) as SweepResult;
        const figures = FIGURES.map(({ name }) => [name, figureIn(metrics, name)]);
        return { seed, ...Object.fromEntries(figures.filter(([, value]) => value !== undefined)) } as Sample;
      }),
    );
  }

  observe(batch: Batch, stage: string, watch: (fates: TaskFate[]) => void): Promise<void> {
    return this.make(this.runsOf(batch), stage, batch.seeds.length, watch);
  }

  warningsOf(campaign: Campaign): Message[] {
    const key = campaignKey(campaign, dataKey(this.dataOf(campaign)));
    return [...(this.warnings.get(key)?.values() ?? [])];
  }

  /** The placement is stored, so that the pool's threads need not each make it again. */
  private dataOf(campaign: Campaign): StoredRunData {
    const { db } = this.context;
    const data = loadRunData(db, campaign, true);
    if (!db.readonly && !this.placed.has(data.placement.key)) write(db, () => keepPlacement(db, data.placement));
    this.placed.add(data.placement.key);
    return data;
  }

  private runsOf({ campaign, seeds }: Batch): WantedRun[] {
    const loaded = this.dataOf(campaign);
    const memory = (hash: string): SharedDistances =>
      remembered(networks, MOST_NETWORKS, hash, () => sharedDistances(loaded.city.roads, maxPickupMetres(campaign)));
    const shared = { distances: memory(loaded.roadsHash), routes: loaded.fitHash ? memory(loaded.fitHash) : undefined };
    const data = dataKey(loaded);
    const key = campaignKey(campaign, data);
    return seeds.map((seed) => ({ key: resultKey(key, seed), campaignKey: key, campaign, data, ...shared, seed }));
  }

  private keep({ key, campaignKey }: WantedRun, result: SweepResult): void {
    this.results.set(key, result);
    const known = this.warnings.get(campaignKey) ?? new Map<string, Message>();
    for (const message of messagesOf(result)) known.set(message.line, message);
    this.warnings.set(campaignKey, known);
  }

  private resume(runs: WantedRun[]): void {
    const keys = runs.map((run) => run.key);
    findSweepResults(this.context.db, keys).forEach((result, at) => {
      if (!result) return;
      this.keep(runs[at], result);
      this.resumed++;
    });
  }

  private async make(
    runs: WantedRun[],
    stage: string,
    total: number,
    watch?: (fates: TaskFate[]) => void,
  ): Promise<void> {
    const { db, workspacePath, progress, signal } = this.context;
    const unsaved: [string, SweepResult][] = [];
    let savedAt = performance.now();
    let done = total - runs.length;
    const report = (): void =>
      progress(`${stage}: ${formatCount(done)} of ${counted(total, 'run')}`, done / (total || 1));
    report();
    requireInPlace(db);
    const identity = identityOf(workspacePath);
    try {
      await makeRuns({
        items: runs,
        workers: this.options.workers,
        signal,
        orderOf: ({ campaign, seed, data, distances, routes }) => ({
          workspacePath,
          identity,
          campaign: { ...campaign, seed },
          data,
          distances,
          routes,
          withTasks: !!watch,
        }),
        onReport: (run, { fates, ...result }) => {
          this.keep(run, result);
          watch?.(fates);
          unsaved.push([run.key, result]);
          if (performance.now() - savedAt > SAVE_EVERY_MS) {
            saveSweepResults(db, unsaved.splice(0));
            savedAt = performance.now();
          }
          done++;
          report();
        },
      });
    } finally {
      saveSweepResults(db, unsaved);
    }
  }
}
