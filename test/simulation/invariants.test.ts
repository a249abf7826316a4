import { munkres } from 'munkres';
import { describe, expect, test } from 'vitest';
import { randomStream } from '../../src-main/city/random.ts';
import { Recorder } from '../../src-main/simulation/record/recorder.ts';
import { prepareScenario } from '../../src-main/simulation/scenario/scenario.ts';
import { simulate } from '../../src-main/simulation/simulate.ts';
import { loadRunData } from '../../src-main/store/cities/run-data.ts';
import { allPairs } from '../support/all-pairs.ts';
import { total } from '../support/exhaustive.ts';
import { legsByVehicle } from '../support/legs.ts';
import { scratchWorkspace } from '../support/scratch.ts';
import { seeds } from '../support/seeds.ts';
import { MECHANISM_NAMES } from '../support/settled.ts';
import { addTown, townCampaign } from '../support/small-city.ts';
import { runTown } from '../support/town-runs.ts';

const db = scratchWorkspace();
const table = allPairs(addTown(db, { columns: 9, rows: 25, tripsPerHour: 260 }));

/** Notes when each request was settled, and by which vehicle. */
const witness = (settled) => ({
  rideStarted: (seconds, vehicle, { serves, metres }) => settled.push({ seconds, request: serves, vehicle, metres }),
  riderLeft: (seconds, request) => settled.push({ seconds, request }),
});

function variedSettings(seed) {
  const random = randomStream(seed, 'settings');
  const oneOf = (...values) => values[random.below(values.length)];
  return {
    seed,
    mechanism: MECHANISM_NAMES[seed % 4],
    budget: oneOf(0, 130.37, 600, 5000),
    budgetRule: oneOf('proportional', 'one-shot'),
    'demand.requests': oneOf(60, 200, null),
    'fleet.typeA': oneOf(0, 8, 25),
    'fleet.typeB': oneOf(3, 12),
    'bids.offersPerDriver': oneOf(1, 3, 50),
    'release.minIdleDrivers': oneOf(1, 1, 3),
    'release.tasksPerCycle': oneOf(null, 2, 30),
    'matching.maxPickupKm': oneOf(0.7, 2),
    'matching.objective': seed % 3 === 0 ? 'paper-weight' : 'most-riders',
    'phases.biddingSeconds': oneOf(0, 90),
  };
}

describe.each(seeds(16))('run %i', (seed) => {
  const campaign = townCampaign(variedSettings(seed));
  const run = new Recorder(prepareScenario(campaign, loadRunData(db, campaign)));
  const settled = [];
  simulate(run.scenario, [...run.listeners, witness(settled)]);
  const { requests, starts, tasks } = run.scenario;
  const metrics = run.metrics();
  const speed = 35 / 3.6;
  // Under the paper's settings, a vehicle's legs come in pairs.
  const jobs = [...legsByVehicle(run).values()].flat().flatMap(({ vehicle, depart, from, to, effort }, at, legs) => {
    if (at % 2 === 1) return [];
    const next = legs[at + 1];
    const then = next.purpose === 'sensing' ? {} : { to: next.to, metres: next.effort };
    const ends = depart + (effort + next.effort) / speed + (next.purpose === 'sensing' ? 150 : 0);
    const job = { vehicle, seconds: depart, from, via: to, approachMetres: effort, then };
    return { ...job, ends: Math.max(ends - 1e-6, depart + 1), last: next.to };
  });

  test('a vehicle does one job at a time, from where its last ended, over true road distances', () => {
    const latest = new Map();
    for (const job of jobs) {
      expect(job.seconds).toBeGreaterThanOrEqual(latest.get(job.vehicle)?.ends ?? 0);
      expect(job.from).toBe(latest.get(job.vehicle)?.last ?? starts[job.vehicle]);
      expect(job.approachMetres).toBe(table[job.from][job.via]);
      if ('to' in job.then) expect(job.then.metres).toBe(table[job.via][job.then.to]);
      else expect(job.vehicle).toBeGreaterThanOrEqual(campaign.fleet.typeA);
      latest.set(job.vehicle, job);
    }
  });

  test('every request is matched or leaves, once, within its patience', () => {
    expect(settled.map(({ request }) => request + 1).sort((a, b) => a - b)).toEqual(seeds(requests.count));
    for (const { seconds, request, vehicle } of settled) {
      const waited = seconds - requests.seconds[request];
      expect(waited).toBeGreaterThan(vehicle === undefined ? 270 : -1);
      expect(waited).toBeLessThanOrEqual(300);
    }
    const rides = settled.filter(({ vehicle }) => vehicle !== undefined);
    const waits = total(rides, (ride) => ride.seconds - requests.seconds[ride.request] + ride.metres / speed);
    expect(metrics).toMatchObject({ requests: requests.count, matched: rides.length });
    expect(metrics.meanWaitSeconds).toBeCloseTo(waits / rides.length, 6);
  });

  test('each step’s matching is as good as munkres makes it from every pair', () => {
    const reach = 1000 * campaign.matching.maxPickupKm;
    for (let now = 0; now <= 3900; now += 30) {
      const riders = settled.filter(({ seconds, request }) => seconds >= now && requests.seconds[request] <= now);
      const bidding = run.auctions.some(
        ({ seconds }) => now < seconds && now >= seconds - campaign.phases.biddingSeconds,
      );
      const idle = [...starts.entries()].flatMap(([vehicle, start]) => {
        const last = jobs.findLast(
          (job) => job.vehicle === vehicle && (job.seconds < now || (job.seconds === now && !('to' in job.then))),
        );
        return last?.ends > now || (bidding && vehicle >= campaign.fleet.typeA)
          ? []
          : { vehicle, node: last?.last ?? start };
      });
      const away = ({ node }, { request }) => table[node][requests.from[request]];
      const weight = (car, rider) => {
        if (away(car, rider) > reach) return 0;
        if (campaign.matching.objective === 'most-riders') return 1e7 - away(car, rider);
        return 1000 * (Math.max(...riders.map((other) => away(car, other))) - away(car, rider)) + 1;
      };
      const best =
        riders.length * idle.length > 0 ? munkres(idle.map((car) => riders.map((rider) => -weight(car, rider)))) : [];
      const made = riders.filter(({ seconds, vehicle }) => seconds === now && vehicle !== undefined);
      expect(made.every(({ metres }) => metres <= reach)).toBe(true);
      const ours = total(made, (rider) =>
        weight(
          idle.find((car) => car.vehicle === rider.vehicle),
          rider,
        ),
      );
      expect(ours, `at ${now} s`).toBe(total(best, ([car, rider]) => weight(idle[car], riders[rider])));
    }
  });

  test('a task is paid once, and the ledger adds up to the summary', () => {
    const paid = new Set(run.ledger.map((line) => line.taskId));
    const spent = total(run.ledger, (line) => line.payment);
    const leftOver = total(tasks, (task) => (paid.has(task.id) ? 0 : task.site.dedicatedCost));
    expect(paid.size).toBe(run.ledger.length);
    expect(metrics).toMatchObject({
      spent: spent / 100,
      remainingBudget: (Math.round(100 * campaign.budget) - spent) / 100,
      socialSurplus: total(run.ledger, (line) => line.dedicatedCost - line.payment) / 100,
      campaignCost: (spent + leftOver) / 100,
      completionRate: paid.size / 24,
    });
    expect((run.ledger.at(-1)?.budgetLeft ?? 100 * campaign.budget) / 100).toBeCloseTo(metrics.remainingBudget, 6);
    for (const { site } of tasks) expect(site.dedicatedCost).toBe(Math.round(0.8 * table[0][site.node]));
  });

  test('each auction has the model’s budget, offers and prices', () => {
    for (const { auction, outcome, cycle, nodes, tasks: released } of run.auctions) {
      const earlier = run.ledger.filter((line) => line.cycle < cycle);
      const left = Math.max(0, Math.round(100 * campaign.budget) - total(earlier, (line) => line.payment));
      const share = Math.floor((left * released.length) / (24 - earlier.length));
      expect(auction.budget).toBe(campaign.budgetRule === 'one-shot' ? left : share);
      if (!campaign.mechanism.startsWith('vcg'))
        expect(total(outcome.awards, (a) => a.payment)).toBeLessThanOrEqual(auction.budget);

      const asks = (perKm, metres) =>
        Math.max(
          1500 + Math.round((perKm * metres) / 1000),
          Math.round(0.2 * metres + 750 + 0.1 * Math.max(0, metres - 3000) + 1e-6) + 292,
        );
      const away = (node, task) => table[node][tasks[released[task]].site.node];
      for (const { task, reserve } of outcome.admission) {
        expect(reserve).toBe(
          Math.min(auction.tasks[task].dedicatedCost, ...nodes.map((node) => asks(400, away(node, task)))),
        );
      }
      const onOffer = [...released.keys()].filter(
        (task) => outcome.admission.find((step) => step.task === task)?.admitted ?? true,
      );
      const expected = nodes.flatMap((node, driver) =>
        onOffer
          .toSorted((a, b) => away(node, a) - away(node, b))
          .slice(0, campaign.bids.offersPerDriver)
          .map((task) => ({
            driver,
            task,
            valuation: asks(auction.bids[driver], away(node, task)),
            cap: asks(400, away(node, task)),
          })),
      );
      expect(auction.offers).toMatchObject(expected);
      expect(auction.bids.every((bid) => bid >= 200 && bid <= 400)).toBe(true);
    }
    expect(run.auctions).toHaveLength(metrics.auctions);
  });

  test('the same seed gives the same ledger and jobs', () => {
    const again = runTown(db, variedSettings(seed));
    expect(again.ledger).toEqual(run.ledger);
    expect(again.movements).toEqual(run.movements);
  });
});

test('mechanisms with one seed face the same riders, starts, tasks and bids, and another seed differs', () => {
  const faced = (changes) => {
    const { scenario, auctions } = runTown(db, { 'demand.requests': 100, ...changes });
    const { tripOf, ...requests } = scenario.requests;
    const trips = Array.from(requests.from, (_, request) => tripOf(request));
    return [requests, trips, scenario.starts, scenario.tasks, auctions[0].auction.bids];
  };
  expect(faced({ mechanism: 'vcg' })).toEqual(faced({ mechanism: 'reserve' }));
  faced({ seed: 2 }).forEach((part, at) => expect(part).not.toEqual(faced({})[at]));
});
