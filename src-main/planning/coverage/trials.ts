/** The runs on which coverage is planned. They are not stored. */
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import type { OnProgress } from '../../simulation/events.ts';
import type { Leg } from '../../simulation/fleet/legs.ts';
import { prepareScenario, type RunData, type Scenario } from '../../simulation/scenario/scenario.ts';
import { simulate } from '../../simulation/simulate.ts';

export interface Trial {
  scenario: Scenario;
  /** By vehicle, vans included. One that never moved has none. */
  drives: Map<number, Pick<Leg, 'from' | 'to' | 'purpose'>[]>;
}

export function withoutTasks(campaign: Campaign): Campaign {
  return { ...campaign, tasks: {}, actions: [] };
}

export function runTrial(campaign: Campaign, data: RunData, progress: OnProgress): Trial {
  const scenario = prepareScenario(campaign, data, progress);
  const drives: Trial['drives'] = new Map();
  const legDriven = (vehicle: number, { from, to, purpose }: Leg): void => {
    if (from !== to && !drives.get(vehicle)?.push({ from, to, purpose })) drives.set(vehicle, [{ from, to, purpose }]);
  };
  simulate(scenario, [{ legDriven }], progress);
  return { scenario, drives };
}
