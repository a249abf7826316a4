/**
 * The analyst's own vans. Every task that is known and unsold has a place on their rounds, if a van can make it. The
 * rounds are planned again, from where the vans are, whenever those tasks change and at regular times.
 */
import { cycleCount, cycleSeconds, windowSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import { URGENT_MINUTES } from '../../../src-shared/campaign/street-settings.ts';
import { addedCosts } from '../vans/added-costs.ts';
import { Dispatcher } from '../vans/dispatcher.ts';
import type { Policy, World } from '../world.ts';

const LATELY_SECONDS = 1800;
/** Better rounds are searched for at the start of each cycle, or in a long window this many times in all. */
const MOST_IMPROVEMENTS = 24;

export function vans(world: World): Policy | null {
  const { scenario, queue, observer } = world;
  const { campaign } = scenario;
  if (campaign.procurement === 'auction') return null;
  const improveEvery = cycleSeconds(campaign) * Math.ceil(cycleCount(campaign) / MOST_IMPROVEMENTS);
  const dispatcher = new Dispatcher(world);

  /** The urgent tasks that will appear, at the recent rate, while one is open. One alone is no stream. */
  function expected(now: number): number {
    const lately = scenario.tasks.filter(
      ({ site, dueSeconds }) => site.urgent && dueSeconds <= now && dueSeconds > now - LATELY_SECONDS,
    );
    const rate = Math.max(0, lately.length - 1) / Math.min(LATELY_SECONDS, Math.max(cycleSeconds(campaign), now));
    const open = 60 * (campaign.tasks.urgent?.minutes ?? URGENT_MINUTES);
    // None appears that would be due after the window.
    return rate * Math.max(0, Math.min(open, windowSeconds(campaign) - open - now));
  }

  if (campaign.procurement === 'mix') {
    world.vanPrices = (now, byDriver) => {
      const prices = addedCosts(dispatcher.current(now), byDriver, expected(now));
      observer.vansPriced(prices);
      return prices;
    };
  }

  function arrive(now: number): void {
    queue.advanceTo(now, -Infinity);
    for (const { serves, depart, arrive: leave } of dispatcher.stopsBegun(now)) {
      queue.change(serves, 'by-van', Math.ceil(depart));
      queue.change(serves, 'done', Math.ceil(leave));
    }
  }

  return {
    arrive,
    step(now) {
      queue.advanceTo(now, now);
      dispatcher.keepUp(now, now % improveEvery === 0 && now < windowSeconds(campaign));
      dispatcher.sendOut(now);
    },
    unfinished: () => dispatcher.hasStops(),
    // What was due by the window's end is now missed.
    close: () => queue.advanceTo(windowSeconds(campaign), windowSeconds(campaign) + 1),
  };
}
