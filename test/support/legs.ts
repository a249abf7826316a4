/** A recorded run's legs, read back from the log that is stored. */
import { expect } from 'vitest';
import { legsIn } from '../../src-main/simulation/fleet/leg-log.ts';

export const legsOf = (run) => [...legsIn(run.movements, run.scenario.travel)];

export const legsByVehicle = (run) => Map.groupBy(legsOf(run), (leg) => leg.vehicle);

/** Each vehicle goes on from where it was, no sooner than it got there, and takes the time that `table`'s metres need. */
export function expectDrivable(run, table) {
  const speed = run.scenario.campaign.travel.speedKmh / 3.6;
  const faults = [...legsByVehicle(run)].flatMap(([vehicle, legs]) =>
    legs.filter(({ purpose, from, to, depart, arrive }, at) => {
      const before = legs[at - 1] ?? { to: run.scenario.starts[vehicle] ?? from, arrive: 0 };
      const stands = purpose === 'sensing' || purpose === 'off-duty';
      const mistimed = stands ? from !== to : Math.abs(arrive - depart - table[from][to] / speed) > 1e-6;
      return mistimed || from !== before.to || depart < before.arrive - 1e-6;
    }),
  );
  expect(faults).toEqual([]);
}
