/** Variants of the prepared campaign, run behind the page's back and then shown. */
import { withSettings } from '../../src-shared/campaign/settings.ts';
import { AUCTIONS_CAMPAIGN } from '../support/prepared.ts';
import { soon } from './journey.ts';

export async function open(user, address) {
  await user.page.evaluate((hash) => void (location.hash = hash), address);
}

/** Runs it with these changes by path, opens `view` on that run, and gives its summary. */
export async function showRun(user, view, changes) {
  const campaign = withSettings(AUCTIONS_CAMPAIGN, changes);
  const summary = await user.stored('runs.start', { campaign, campaignId: 1 });
  await open(user, `#/${view}${view.includes('?') ? '&' : '?'}run=${summary.runId}`);
  await soon(() => user.field('Showing').inputValue()).toBe(String(summary.runId));
  return summary;
}
