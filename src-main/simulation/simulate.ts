/** The clock. A run is a pure function of its scenario: it does no I/O and reports only to its observer. */
import { cycleSeconds, windowSeconds } from '../../src-shared/campaign-rules.ts';
import type { Observer, OnProgress } from './events.ts';
import { Fleet } from './fleet.ts';
import { Rides } from './rides.ts';
import type { Scenario } from './scenario.ts';
import { Sensing } from './sensing.ts';

export function simulate(scenario: Scenario, observer: Observer, progress?: OnProgress): void {
  const { campaign, city, starts } = scenario;
  const { stepSeconds, patienceSeconds } = campaign.matching;
  const { tripsSeconds, biddingSeconds } = campaign.phases;
  const window = windowSeconds(campaign);
  const steps = Math.ceil((window + patienceSeconds) / stepSeconds) + 1;
  const fleet = new Fleet(starts, campaign.fleet.typeA, city.roads.lon.length, steps, stepSeconds);
  const rides = new Rides(scenario, fleet, observer);
  const sensing = new Sensing(scenario, fleet, observer);

  // After the window closes, matching goes on until every rider has been served or has left.
  for (let step = 0, now = 0; now < window || !rides.finished; step++, now += stepSeconds) {
    fleet.advanceTo(step);
    if (now < window) {
      const intoCycle = now % cycleSeconds(campaign);
      if (intoCycle === 0) {
        progress?.('Simulating', now / window);
        sensing.openCycle(now);
      }
      if (intoCycle === tripsSeconds) sensing.openBidding(now);
      if (intoCycle === tripsSeconds + biddingSeconds) sensing.settle(step, now);
    }
    rides.step(step, now);
  }
  sensing.close(window);
}
