/** The buyer's side of the clock: each cycle opens with its new tasks and the operator's actions. */
import { cycleSeconds, windowSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import { toCents } from '../../../src-shared/money.ts';
import type { Policy, World } from '../world.ts';

export function operator(world: World): Policy {
  const { scenario, queue, observer } = world;
  const { campaign, tasks } = scenario;
  const window = windowSeconds(campaign);
  const announced = [...tasks.keys()].filter((task) => !tasks[task].site.urgent);
  const tasksByCycle = Map.groupBy(announced, (task) => Math.max(1, tasks[task].site.addedInCycle));
  const actionsByCycle = Map.groupBy(campaign.actions, (action) => action.cycle);
  const urgent = [...tasks.keys()].filter((task) => tasks[task].site.urgent);
  urgent.sort((a, b) => tasks[a].dueSeconds - tasks[b].dueSeconds || a - b);
  let appeared = 0;

  function admitUrgent(now: number): void {
    for (; appeared < urgent.length && tasks[urgent[appeared]].dueSeconds <= now; appeared++) {
      queue.enter(urgent[appeared], now);
    }
  }

  function openCycle(now: number): void {
    const cycle = ++world.cycle;
    let budgetChange = 0;
    queue.advanceTo(now, now);
    for (const task of tasksByCycle.get(cycle) ?? []) queue.enter(task, now);
    for (const action of actionsByCycle.get(cycle) ?? []) {
      if (action.type === 'budget') budgetChange += toCents(action.change);
      else if (action.type !== 'release') queue.act(action.type, action.tasks, now);
    }
    world.budgetLeft += budgetChange;
    observer.cycleOpened({ cycle, seconds: now, budgetChange });
  }

  return {
    step(now) {
      if (now >= window) return;
      admitUrgent(now);
      if (now % cycleSeconds(campaign) === 0) openCycle(now);
    },
    close() {
      admitUrgent(window);
      queue.advanceTo(window, window);
    },
  };
}
