/** Brings back the open campaign and the run on show after a reload. */
import { watch } from 'vue';
import { useCampaigns } from '../stores/campaigns.ts';
import { useRuns } from '../stores/runs.ts';

/** Call once the workspace's campaigns and runs are listed. */
export async function restoreLastShown(workspace: string): Promise<void> {
  const campaigns = useCampaigns();
  const runs = useRuns();
  const key = `curbsense.shown ${workspace}`;
  const [campaignId, runId] = (sessionStorage.getItem(key) ?? '').split(',').map(Number);
  if (campaigns.list.some(({ id }) => id === campaignId)) await campaigns.select(campaignId);
  if (runs.listing(runId)) await runs.select(runId);
  watch(
    () => [campaigns.currentId, runs.currentId].join(),
    (shown) => sessionStorage.setItem(key, shown),
  );
}
