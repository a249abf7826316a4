/**
 * Coverage against the number of sensors. With no tasks, a sensor does not change how a vehicle drives. So one run
 * gives the whole curve: its vehicles are equipped one by one, in random order.
 */
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { USUAL_PASSES, type SensorCurve } from '../../../src-shared/results/coverage.ts';
import { randomStream, sample } from '../../city/random.ts';
import { PassCount } from '../../simulation/coverage/passes.ts';
import type { OnProgress } from '../../simulation/events.ts';
import type { RunData } from '../../simulation/scenario/scenario.ts';
import { seedsOf } from '../runner.ts';
import { estimateRate } from '../statistics.ts';
import { runTrial, withoutTasks } from './trials.ts';

export function sensorCurve(
  campaign: Campaign,
  data: RunData,
  count: number,
  progress: OnProgress,
): Omit<SensorCurve, 'generated'> {
  const vehicles = Array.from({ length: campaign.fleet.typeA + campaign.fleet.typeB }, (_, vehicle) => vehicle);
  if (vehicles.length === 0) throw new UserError('The campaign’s fleet has no vehicle to carry a sensor.');
  const passes = campaign.coverage.passes ?? USUAL_PASSES;
  const seeds = { first: campaign.seed, count };
  const curves = seedsOf(seeds).map((seed, at) => {
    const report = (): void => progress(`Equipping the fleet: run ${at + 1} of ${count}`, at / count);
    const { scenario, drives } = runTrial({ ...withoutTasks(campaign), seed }, data, report);
    const passed = new PassCount(data.city.roads, scenario.travel, passes);
    return Float64Array.from(sample(randomStream(seed, 'sensors'), vehicles, vehicles.length), (vehicle) => {
      report();
      for (const drive of drives.get(vehicle) ?? []) passed.add(drive);
      return passed.share;
    });
  });
  const shares = vehicles.map((last) => estimateRate(curves.map((curve) => curve[last])));
  return { shares: [estimateRate([0]), ...shares], passes, seeds };
}
