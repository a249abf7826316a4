/** What can be done to a campaign as a whole. */
import { bridge } from '../../bridge/index.ts';
import { counted, fileName } from '../../lib/format.ts';
import { useApp } from '../../stores/app.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNotices } from '../../stores/notices.ts';
import { useRuns } from '../../stores/runs.ts';

type ActionName = 'rename' | 'duplicate' | 'remove' | 'saveFile' | 'openFile' | 'addDemo';

export function useCampaignActions(): Record<ActionName, () => Promise<unknown>> {
  const app = useApp();
  const campaigns = useCampaigns();
  const runs = useRuns();
  const jobs = useJobs();
  const notices = useNotices();
  const name = (): string => campaigns.current?.name ?? '';

  return {
    async rename() {
      const typed = await notices.ask({
        title: 'Rename the campaign',
        detail: 'Earlier runs keep the name that they ran under.',
        action: 'Rename',
        field: { label: 'Name', value: name() },
      });
      if (typed) campaigns.set({ name: typed });
    },

    duplicate: () =>
      jobs.run('Duplicating the campaign', () => campaigns.add({ ...campaigns.settings, name: `${name()} copy` })),

    async remove() {
      const { currentId } = campaigns;
      const kept = runs.ofCampaign.length;
      const agreed = await notices.confirm({
        title: `Delete “${name()}”?`,
        detail: `Its settings and tasks are deleted for good.${kept ? ` The workspace keeps its ${counted(kept, 'run')}.` : ''}`,
        action: 'Delete',
        danger: true,
      });
      if (!agreed || currentId === null) return;
      await jobs.run('Deleting the campaign', () => campaigns.remove(currentId));
      // The button that had the focus may be gone.
      document.querySelector('main')?.focus();
    },

    saveFile: () =>
      jobs.saveFile('the campaign', fileName(name(), 'json'), async (target, options) => {
        await campaigns.flush();
        await bridge.call('exports.campaign', { campaignId: campaigns.currentId ?? undefined, target }, options);
      }),

    async openFile() {
      const [file] = await jobs.pickFiles({ title: 'Import a campaign file' });
      if (!file) return;
      await jobs.run('Importing the campaign', async (options) => {
        const { campaign, warnings } = await bridge.call('workspace.importCampaign', { file }, options);
        await Promise.all([campaigns.refresh(), app.refreshCities()]);
        await campaigns.select(campaign.id);
        notices.tell(`Imported “${campaign.name}”`, { detail: warnings.join(' ') });
      });
    },

    addDemo: () =>
      jobs.run('Adding the demo campaign', async (options) => {
        const demo = await bridge.call('app.demoCampaign', {}, options);
        await app.refreshCities();
        await campaigns.add(demo);
      }),
  };
}
