/** The runs, the one on show, and the one owner of their data. A run never changes, so what is read is kept. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch, type ComputedRef } from 'vue';
import type { CallOptions } from '../../src-shared/calls/define.ts';
import type { CallOutput } from '../../src-shared/calls/index.ts';
import type { Action } from '../../src-shared/campaign/campaign.ts';
import { withDefaults, type Run, type RunListing, type Summary } from '../../src-shared/results/run.ts';
import { bridge } from '../bridge/index.ts';
import { costWords, wayWords } from '../lib/buying.ts';
import { formatStamp } from '../lib/format.ts';
import { useResource, type Resource } from '../lib/resource.ts';
import { useCampaigns } from './campaigns.ts';
import { useJobs } from './jobs.ts';
import { useNotices } from './notices.ts';

type Part = 'get' | 'cycles' | 'tasks' | 'drivers' | 'ledger' | 'map' | 'againstVans';
type PartOf<Name extends Part> = Name extends 'get' ? Run : CallOutput<`runs.${Name}`>;

const RUNNING = 'Running the campaign';
const MOST_PARTS_KEPT = 24;

/** An older run lacks later settings. With their defaults it can be worked with, and differs from a new run in none. */
function fetchPart(part: Part, runId: number): Promise<unknown> {
  if (part === 'get') return bridge.call('runs.get', { runId }).then(withDefaults);
  return bridge.call<`runs.${Part}`>(`runs.${part}`, { runId });
}

export const useRuns = defineStore('runs', () => {
  const campaigns = useCampaigns();
  const jobs = useJobs();
  /** Of the whole workspace, newest first. */
  const list = shallowRef<RunListing[]>([]);
  const currentId = ref<number | null>(null);
  const parts = new Map<string, Promise<unknown>>();

  const listing = (runId: number | null): RunListing | null =>
    list.value.find(({ summary }) => summary.runId === runId) ?? null;
  const current = computed(() => listing(currentId.value));
  const ofCampaign = computed(() =>
    list.value.filter(({ campaignId }) => campaignId !== null && campaignId === campaigns.currentId),
  );
  const running = computed(() => jobs.find(RUNNING) !== undefined);

  function showLatest(): void {
    const [latest] = campaigns.currentId === null ? list.value : ofCampaign.value;
    currentId.value = latest?.summary.runId ?? null;
  }

  watch(
    () => campaigns.currentId,
    (id) => current.value?.campaignId === id || showLatest(),
    { flush: 'sync' },
  );

  // What stopped a run may be what the edit mends.
  watch(
    () => campaigns.settings,
    () => useNotices().withdraw(`${RUNNING} failed`),
  );

  async function refresh(): Promise<void> {
    list.value = await bridge.call('runs.list', {});
    if (!current.value) showLatest();
  }

  /** Shows a run, and opens its campaign if that still exists. False if there is no such run. */
  async function select(runId: number): Promise<boolean> {
    if (!listing(runId)) await refresh();
    const chosen = listing(runId);
    if (!chosen) return false;
    currentId.value = runId;
    const owner = campaigns.list.find(({ id }) => id === chosen.campaignId);
    if (owner) await campaigns.select(owner.id);
    return true;
  }

  /**
   * Does a call that makes a run as a job, and shows that run unless the user has moved on to another campaign.
   * Undefined if it failed or was cancelled.
   */
  function make(work: (options: CallOptions) => Promise<Summary>): Promise<Summary | undefined> {
    return jobs.run(RUNNING, async (options) => {
      const opened = campaigns.currentId;
      const summary = await work(options);
      await (campaigns.currentId === opened ? select(summary.runId) : refresh());
      return summary;
    });
  }

  /** Runs the open campaign. */
  function start(): Promise<Summary | undefined> {
    const input = { campaign: campaigns.settings, campaignId: campaigns.currentId ?? undefined };
    return make((options) => bridge.call('runs.start', input, options));
  }

  function branch(runId: number, actions: Action[]): Promise<Summary | undefined> {
    return make((options) => bridge.call('runs.branch', { runId, actions }, options));
  }

  /** After a confirmation that names the run. */
  async function remove(listed: RunListing): Promise<void> {
    const { runId, name } = listed.summary;
    const branches = list.value.filter(({ parent }) => parent?.runId === runId).length;
    const notices = useNotices();
    const agreed = await notices.confirm({
      title: `Remove run ${runId} of “${name}”?`,
      detail: [
        `It was made on ${formatStamp(listed.createdAt)} (${wayWords(listed)}, ${costWords(listed.summary)}).`,
        'Its ledger, stop lists, auctions and replay are deleted for good. The campaign is kept.',
        ...(branches > 0 ? [`So ${branches === 1 ? 'is the run' : `are the ${branches} runs`} branched from it.`] : []),
      ].join(' '),
      action: 'Remove',
      danger: true,
    });
    if (!agreed) return;
    await jobs.run('Removing the run', async (options) => {
      const { sentence } = await bridge.call('runs.remove', { runId }, options);
      await refresh();
      notices.tell(sentence);
    });
  }

  function read<Name extends Part>(part: Name, runId: number): Promise<PartOf<Name>> {
    const key = `${runId} ${part}`;
    const reading = parts.get(key) ?? fetchPart(part, runId);
    parts.delete(key);
    parts.set(key, reading);
    reading.catch(() => parts.delete(key));
    if (parts.size > MOST_PARTS_KEPT) parts.delete([...parts.keys()][0]);
    return reading as Promise<PartOf<Name>>;
  }

  return { list, currentId, current, ofCampaign, running, listing, refresh, select, make, start, branch, remove, read };
});

/** One part of the run on show, or of another. `get` is the run itself, with its settings. */
export function useRunData<Name extends Part>(part: Name, runId?: () => number | null): Resource<PartOf<Name>> {
  const runs = useRuns();
  return useResource(runId ?? (() => runs.currentId), (id) => runs.read(part, id));
}

/** Whether the open campaign has changed since its run on show. */
export function useEdited(): ComputedRef<boolean> {
  const campaigns = useCampaigns();
  const run = useRunData('get');
  return computed(() => {
    const { campaign, currentId } = campaigns;
    if (!run.value || !campaign || run.value.campaignId !== currentId) return false;
    // A branch adds actions of its own, and a name changes no result.
    const ignored = { name: '', ...(run.value.parent ? { actions: [] } : {}) };
    return JSON.stringify({ ...campaign, ...ignored }) !== JSON.stringify({ ...run.value.campaign, ...ignored });
  });
}
