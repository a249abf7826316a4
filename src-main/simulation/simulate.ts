/** The clock. A run is a pure function of its scenario: it does no I/O and reports only to its listeners. */
import { cycleSeconds, windowSeconds } from '../../src-shared/campaign/campaign-rules.ts';
import { toCents } from '../../src-shared/money.ts';
import { broadcast, type Observer, type OnProgress } from './events.ts';
import { Fleet } from './fleet/fleet.ts';
import { TaskQueue } from './market/task-queue.ts';
import { POLICIES } from './policies/index.ts';
import type { Scenario } from './scenario/scenario.ts';
import type { World } from './world.ts';

export function simulate(scenario: Scenario, listeners: Partial<Observer>[], progress?: OnProgress): void {
  const { campaign, tasks } = scenario;
  const window = windowSeconds(campaign);
  const observer = broadcast(listeners);
  const fleet = new Fleet(scenario, observer);
  const queue = new TaskQueue(tasks, window, observer);
  let now = 0;
  const onSearch = (fraction: number): void =>
    progress?.(now === 0 ? 'Planning the rounds' : 'Simulating', now === 0 ? fraction : Math.min(1, now / window));
  const world: World = { scenario, observer, fleet, queue, cycle: 0, budgetLeft: toCents(campaign.budget), onSearch };
  const policies = POLICIES.flatMap((make) => make(world) ?? []);
  const goesOn = (): boolean => now < window || policies.some((policy) => policy.unfinished?.());

  for (; goesOn(); now += campaign.matching.stepSeconds) {
    if (now < window && now % cycleSeconds(campaign) === 0) progress?.('Simulating', now / window);
    fleet.advanceTo(now);
    for (const policy of policies) policy.arrive?.(now);
    for (const policy of policies) policy.step?.(now);
  }
  for (const policy of policies) policy.close?.();
  fleet.close(window);
}
