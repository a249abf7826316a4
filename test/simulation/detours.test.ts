/** Detours, checked from the stored legs against distances found by other code. */
import { describe, expect, test } from 'vitest';
import { randomStream } from '../../src-main/city/random.ts';
import { Recorder } from '../../src-main/simulation/record/recorder.ts';
import { prepareScenario } from '../../src-main/simulation/scenario/scenario.ts';
import { simulate } from '../../src-main/simulation/simulate.ts';
import { calibrateCity } from '../../src-main/store/cities/calibrate-city.ts';
import { loadRunData } from '../../src-main/store/cities/run-data.ts';
import { allPairs } from '../support/all-pairs.ts';
import { total } from '../support/exhaustive.ts';
import { expectGuarantees } from '../support/guarantees.ts';
import { expectDrivable } from '../support/legs.ts';
import { scratchWorkspace } from '../support/scratch.ts';
import { seeds } from '../support/seeds.ts';
import { addTown, townCampaign } from '../support/small-city.ts';
import { addTimedTown, MONDAY, timedRides } from '../support/timed-town.ts';
import { runTown } from '../support/town-runs.ts';

const db = scratchWorkspace();
const table = allPairs(addTown(db, { columns: 9, rows: 25 }));

function variedSettings(seed) {
  const random = randomStream(seed, 'settings');
  const oneOf = (...values) => values[random.below(values.length)];
  return {
    seed,
    procurement: seed % 4 === 0 ? 'mix' : 'auction',
    mechanism: seed % 5 === 0 ? 'rbc' : 'reserve',
    budget: 900,
    tasks: { random: 24, urgent: { count: 6, minutes: 15 } },
    fleet: { typeA: 10, typeB: 22, idle: oneOf('wait', 'reposition') },
    'travel.speedKmh': oneOf(13, 28.8),
    'sensing.stopSeconds': oneOf(0, 25),
    detours: { maxDelaySeconds: oneOf(60, 90, 400), leadMinutes: 25 },
  };
}

describe.each(seeds(15))('run %i', (seed) => {
  const campaign = townCampaign(variedSettings(seed));
  const run = new Recorder(prepareScenario(campaign, loadRunData(db, campaign)));
  const [rides, driven] = [[], []];
  const witness = {
    rideStarted: (_, vehicle, approach, ride, pay) => rides.push({ vehicle, approach, ride, pay }),
    legDriven: (_, leg) => leg.purpose.endsWith('-rider') && driven.push(leg),
  };
  simulate(run.scenario, [...run.listeners, witness]);
  const metrics = run.metrics();
  const legsOfRequest = Map.groupBy(driven, (leg) => leg.serves);
  const won = run.auctions.flatMap(({ auction, outcome }) => outcome.awards.map(({ offer }) => auction.offers[offer]));
  const taken = won.filter(({ detour }) => detour);

  test('no rider arrives later than the limit allows, and the figures say what happened', () => {
    expectDrivable(run, table);
    const delays = rides.map(({ ride }) => {
      const last = legsOfRequest.get(ride.serves).at(-1);
      expect(last.to).toBe(ride.to);
      return last.arrive - ride.arrive;
    });
    expect(taken.length).toBeGreaterThan(0);
    expect(metrics.tasksByDetour).toBe(taken.length);
    expect(metrics.maxRiderDelaySeconds).toBeLessThanOrEqual(campaign.detours.maxDelaySeconds);
    expect(metrics.maxRiderDelaySeconds).toBeCloseTo(Math.max(...delays), 6);
    expect(total(taken, ({ detour }) => detour.delaySeconds)).toBeCloseTo(
      total(delays, (delay) => delay),
      6,
    );
    const waits = rides.map(({ ride }) => {
      const pickup = legsOfRequest.get(ride.serves).findLast(({ purpose }) => purpose === 'to-rider');
      expect(pickup.to).toBe(ride.from);
      return pickup.arrive - run.scenario.requests.seconds[ride.serves];
    });
    expect(metrics.meanWaitSeconds).toBeCloseTo(total(waits, (wait) => wait) / rides.length, 6);
  });

  test('a detour is valued by its extra metres and its own reward, and the ride’s pay stays', () => {
    const direct = total(rides, ({ approach, ride }) => table[approach.from][approach.to] + table[ride.from][ride.to]);
    expect(total(taken, ({ metres }) => metres)).toBe(total(driven, ({ from, to }) => table[from][to]) - direct);
    const stop = Math.round((200 * campaign.travel.speedKmh * campaign.sensing.stopSeconds) / 3600);
    for (const { metres, cap } of taken) {
      expect(cap).toBe(Math.max(300 + Math.round(0.4 * metres), Math.round(0.2 * metres) + stop));
    }
    expect(total([...run.earnings.tripEarnings], (pay) => pay)).toBe(total(rides, ({ pay }) => pay));
  });

  test('idle drivers get only the tasks that are short of time, and every task is done by its deadline', () => {
    for (const { auction, seconds, tasks } of run.auctions) {
      const spare = ({ task }) => Math.min(3600, run.scenario.tasks[tasks[task]].deadlineSeconds) - seconds;
      expect(auction.offers.filter((offer) => !offer.detour && spare(offer) > 1500)).toEqual([]);
    }
    run.scenario.tasks.forEach(({ deadlineSeconds, stopSeconds }, task) => {
      const [seconds, state] = run.histories[task].at(-1);
      if (state === 'done') expect(seconds - stopSeconds).toBeLessThanOrEqual(deadlineSeconds + 1);
    });
  });

  if (seed % 5 === 1) test('the guarantees of reserve hold, and GLPK agrees', () => expectGuarantees(run));
});

test('a stop longer than the limit is no detour, and its task waits for none', () => {
  const run = runTown(db, { 'detours.maxDelaySeconds': 90, 'detours.leadMinutes': 10 });
  expect(run.metrics()).toMatchObject({ tasksByDetour: 0, maxRiderDelaySeconds: 0 });
  expect(run.ledger).toEqual(runTown(db).ledger);
});

test('a stop that is longer than the limit brings about no auction for passing drivers', () => {
  const busy = { 'fleet.typeB': 3, 'release.minIdleDrivers': 3, 'sensing.stopSeconds': 150 };
  const [without, allowed] = [0, 90].map((limit) => runTown(db, { ...busy, 'detours.maxDelaySeconds': limit }));
  expect(without.cycles.map(({ noAuction }) => noAuction)).toContain('too-few-drivers');
  expect(allowed.cycles).toEqual(without.cycles);
});

test('under learned times and the mix, across the start of the rush hour, riders and deadlines are kept to', () => {
  addTimedTown(db, 'timed', timedRides(1500));
  calibrateCity(db, 'timed', () => {});
  const passing = seeds(6).map((seed) => {
    const campaign = townCampaign({
      ...variedSettings(seed),
      city: 'timed',
      demand: { date: MONDAY, start: '07:30', minutes: 60, requests: 120 },
      procurement: 'mix',
      'travel.model': 'learned',
      'sensing.dedicatedPerKm': 30,
    });
    const run = new Recorder(prepareScenario(campaign, loadRunData(db, campaign)));
    const [promised, legs] = [new Map(), []];
    simulate(run.scenario, [
      ...run.listeners,
      {
        rideStarted: (_, __, ___, ride) => promised.set(ride.serves, ride.arrive),
        legDriven: (_, leg) => legs.push(leg),
      },
    ]);
    const delays = legs
      .filter((leg) => leg.purpose === 'with-rider')
      .map((leg) => leg.arrive - promised.get(leg.serves));
    const { maxRiderDelaySeconds, tasksByDetour } = run.metrics();
    expect(Math.max(...delays)).toBeCloseTo(maxRiderDelaySeconds, 3);
    expect(maxRiderDelaySeconds).toBeLessThanOrEqual(campaign.detours.maxDelaySeconds);
    const stops = legs.filter((leg) => leg.purpose === 'sensing');
    expect(stops.filter((leg) => leg.depart > run.scenario.tasks[leg.serves].deadlineSeconds + 1)).toEqual([]);
    return tasksByDetour;
  });
  expect(total(passing, (count) => count)).toBeGreaterThan(10);
});
