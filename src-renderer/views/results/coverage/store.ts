/** What the analyst has asked of coverage, kept while other views are open; and the way from gaps to tasks. */
import { defineStore } from 'pinia';
import { ref, shallowReactive } from 'vue';
import type { Campaign, TaskPoint } from '../../../../src-shared/campaign/campaign.ts';
import { withSettings } from '../../../../src-shared/campaign/settings.ts';
import { messagesOf } from '../../../../src-shared/messages.ts';
import { sumUnits, type Units } from '../../../../src-shared/money.ts';
import { isGap, USUAL_SHARE, type SensorCurve } from '../../../../src-shared/results/coverage.ts';
import type { Run } from '../../../../src-shared/results/run.ts';
import { bridge } from '../../../bridge/index.ts';
import { counted } from '../../../lib/format.ts';
import { useCampaigns } from '../../../stores/campaigns.ts';
import { useJobs } from '../../../stores/jobs.ts';
import { useNotices } from '../../../stores/notices.ts';
import { useRuns } from '../../../stores/runs.ts';

export const EQUIPPING = 'Counting the sensors';
export const FINDING_GAPS = 'Finding the gaps';

export interface GapOrder {
  max: number;
  zones: string[];
  extraBudget: Units;
}

const measuring = ({ campaign }: Run, passes: number): Campaign => ({ ...campaign, coverage: { passes } });

/** Runs that differ only in what they buy share a curve. */
function curveKey(run: Run, passes: number): string {
  return JSON.stringify([
    { ...measuring(run, passes), name: '', tasks: null, actions: null, budget: 0 },
    run.fingerprints,
  ]);
}

export const useCoverage = defineStore('coverage', () => {
  const campaigns = useCampaigns();
  const jobs = useJobs();
  const runs = useRuns();
  /** By run, as typed. */
  const passes = shallowReactive(new Map<number, number | string | undefined>());
  const percent = ref<number | string | undefined>(100 * USUAL_SHARE);
  const curves = shallowReactive(new Map<string, SensorCurve>());

  const curveOf = (run: Run, enough: number): SensorCurve | undefined => curves.get(curveKey(run, enough));

  async function findCurve(run: Run, enough: number): Promise<void> {
    const input = { campaign: measuring(run, enough) };
    const curve = await jobs.run(EQUIPPING, (options) => bridge.call('coverage.sensors', input, options));
    if (curve) curves.set(curveKey(run, enough), curve);
  }

  const isOwn = ({ campaignId }: Run): boolean => campaignId !== null && campaignId === campaigns.currentId;

  /** Only then would the next run differ from this one by the new tasks alone. */
  function isAsRun(run: Run): boolean {
    const text = (campaign: Campaign | null): string => JSON.stringify({ ...campaign, name: '', coverage: null });
    return isOwn(run) && text(campaigns.campaign) === text(run.campaign);
  }

  /** The tasks made from gaps that the run's campaign has gained since, and not yet run. */
  function addedSince(run: Run): TaskPoint[] {
    const had = new Set(run.campaign.tasks.points?.map(({ id }) => id));
    const isLatest = runs.ofCampaign[0]?.summary.runId === run.summary.runId;
    const points = isLatest ? (campaigns.campaign?.tasks.points ?? []) : [];
    return points.filter((point) => isGap(point) && !had.has(point.id));
  }

  async function addGaps(run: Run, enough: number, { max, zones, extraBudget }: GapOrder): Promise<void> {
    const campaign = measuring(run, enough);
    await jobs.run(FINDING_GAPS, async (options) => {
      const gaps = await bridge.call('coverage.gaps', { campaign, max, zones, keepTasks: true }, options);
      const points = gaps.points.map(({ id, name, lon, lat }) => ({ id, name, lon, lat }));
      const changes = {
        tasks: { ...campaign.tasks, points: [...(campaign.tasks.points ?? []), ...points] },
        'coverage.passes': enough,
        budget: sumUnits([campaign.budget, extraBudget]),
      };
      const inPlace = isAsRun(run);
      if (points.length > 0 && inPlace) campaigns.set(changes);
      else if (points.length > 0)
        await campaigns.add({ ...(withSettings(campaign, changes) as Campaign), name: `${campaign.name} with gaps` });
      const detail = messagesOf(gaps)
        .map(({ text }) => text)
        .join(' ');
      if (inPlace && !detail) return;
      const title = `Made ${counted(points.length, 'task')} from gaps${inPlace || points.length === 0 ? '' : ', in a new campaign'}`;
      useNotices().tell(title, { tone: detail ? 'warn' : 'good', detail });
    });
  }

  function removeAdded(run: Run): void {
    const added = new Set(addedSince(run));
    const kept = campaigns.campaign?.tasks.points?.filter((point) => !added.has(point)) ?? [];
    const { tasks, budget, coverage } = run.campaign;
    campaigns.set({ 'tasks.points': kept.length > 0 ? kept : tasks.points, budget, coverage });
  }

  return { passes, percent, curveOf, findCurve, isAsRun, addedSince, addGaps, removeAdded };
});
