/** What the open campaign would face if it ran now. */
import { computed } from 'vue';
import type { CampaignPreview } from '../../src-shared/calls/campaigns.ts';
import { checkCampaign } from '../../src-shared/campaign/campaign-rules.ts';
import type { TaskPoint } from '../../src-shared/campaign/campaign.ts';
import { settingAt } from '../../src-shared/campaign/settings.ts';
import { bridge } from '../bridge/index.ts';
import { useApp } from '../stores/app.ts';
import { useCampaigns } from '../stores/campaigns.ts';
import { useResource, type Resource } from './resource.ts';

export function pointsAt<Point = TaskPoint>(settings: unknown, path: 'tasks.points' | 'depots'): Point[] {
  const points = settingAt(settings, path);
  return Array.isArray(points) ? points : [];
}

/** Only what places tasks and trips is sent, so a fault in another setting does not blank the map. */
export function useCampaignPreview(): Resource<CampaignPreview> {
  const app = useApp();
  const campaigns = useCampaigns();
  const input = computed(() => {
    const { city, seed, demand, depots, sensing } = campaigns.settings;
    const points = pointsAt(campaigns.settings, 'tasks.points').map(({ id, lon, lat }) => ({ id, lon, lat }));
    const tasks = { random: settingAt(campaigns.settings, 'tasks.random'), points };
    const campaign = { city, seed, demand, depots, sensing, tasks };
    // Part of a valid campaign is valid, and checking many thousands of points again would slow every edit.
    const valid = campaigns.campaign !== null || checkCampaign(campaign).value !== null;
    return campaigns.city?.nodes && valid ? { campaign, version: app.dataVersion } : null;
  });
  return useResource(
    () => input.value,
    ({ campaign }, options) => bridge.call('campaigns.preview', { campaign }, options),
    { keep: true },
  );
}
