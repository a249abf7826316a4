/** Vans in a run, alone and in a mix, checked from the stored legs against distances found by other code. */
import { describe, expect, test } from 'vitest';
import { randomStream } from '../../src-main/city/random.ts';
import { planRounds } from '../../src-main/simulation/vans/plan-rounds.ts';
import { roundsDriven } from '../../src-main/simulation/vans/rounds-driven.ts';
import { allPairs } from '../support/all-pairs.ts';
import { total } from '../support/exhaustive.ts';
import { expectGuarantees } from '../support/guarantees.ts';
import { expectDrivable, legsByVehicle, legsOf } from '../support/legs.ts';
import { scratchWorkspace } from '../support/scratch.ts';
import { seeds } from '../support/seeds.ts';
import { addTown, pointAt } from '../support/small-city.ts';
import { runTown } from '../support/town-runs.ts';

const db = scratchWorkspace();
const roads = addTown(db, { columns: 9, rows: 25 });
const table = allPairs(roads);
const FLEET = 32;
const vanLegs = (run) => legsOf(run).filter(({ vehicle }) => vehicle >= run.scenario.starts.length);
const at = (node, more = {}) => ({ id: `n${node}`, ...pointAt(roads, node), ...more });

function variedSettings(seed) {
  const random = randomStream(seed, 'settings');
  const oneOf = (...values) => values[random.below(values.length)];
  return {
    seed,
    procurement: seed % 3 === 0 ? 'vans' : 'mix',
    mechanism: seed % 5 === 0 ? oneOf('rbc', 'flat') : 'reserve',
    budget: oneOf(60, 600),
    'demand.requests': 60,
    'travel.speedKmh': oneOf(15, 36),
    'fleet.idle': oneOf('wait', 'reposition'),
    'fleet.sensorCost': oneOf(0, 4.25),
    'tasks.random': oneOf(0, 8),
    'tasks.urgent': { count: oneOf(3, 14), minutes: oneOf(12, 30) },
    'tasks.points': [at(100, { repeatMinutes: 25 }), at(50, { release: '08:40', deadline: '09:20' }), at(0), at(200)],
    depots: oneOf([at(0)], [at(0), at(224)]),
    vans: { count: oneOf(undefined, 1, 3), costPerVan: oneOf(0, 30), costPerHour: oneOf(0, 21.5) },
    'vans.maxShiftMinutes': oneOf(null, 40),
    actions: [
      { type: 'hold', cycle: 2, tasks: ['n200'] },
      { type: oneOf('resume', 'withdraw'), cycle: 4, tasks: ['n200'] },
      { type: 'release', cycle: 5, points: [at(120)] },
    ],
  };
}

describe.each(seeds(18))('run %i', (seed) => {
  const run = runTown(db, variedSettings(seed));
  const { campaign, tasks, depots } = run.scenario;
  const metrics = run.metrics();
  const vans = [...legsByVehicle(run)].filter(([vehicle]) => vehicle >= FLEET).map(([, legs]) => legs);

  test('vans drive real ways from a depot and back, within their number and their shift', () => {
    expectDrivable(run, table);
    expect(vans.length).toBeLessThanOrEqual(campaign.vans.count ?? Infinity);
    for (const legs of vans) {
      expect(depots.map(({ node }) => node)).toContain(legs[0].from);
      expect(legs.at(-1).to).toBe(legs[0].from);
      const lastDrive = legs.findLast(({ arrive, depart }) => arrive > depart);
      expect(lastDrive.arrive - legs[0].depart).toBeLessThan(60 * (campaign.vans.maxShiftMinutes ?? Infinity) + 1);
    }
  });

  test('a task is done once, by a van or a driver, in its time, or counted as missed', () => {
    const stops = legsOf(run).filter(({ purpose }) => purpose === 'sensing');
    const done = tasks.filter((_, task) => ['awarded', 'by-van'].includes(run.outcomes[task]));
    for (const { site, dueSeconds, deadlineSeconds } of done.toSorted(
      (a, b) => a.deadlineSeconds - b.deadlineSeconds,
    )) {
      const fits = ({ to, depart }) => to === site.node && depart >= dueSeconds && depart <= deadlineSeconds + 1e-6;
      stops.sort((a, b) => a.depart - b.depart);
      expect(stops.some(fits), site.id).toBe(true);
      stops.splice(stops.findIndex(fits), 1);
    }
    expect(stops).toEqual([]);
    expect(metrics.tasksByVan).toBe(vans.flat().filter(({ purpose }) => purpose === 'sensing').length);
    expect(metrics.tasksByVan + metrics.tasksAwarded + metrics.tasksMissed).toBe(metrics.tasks);
    for (const history of run.histories) expect(history).toEqual(history.toSorted((a, b) => a[0] - b[0]));
  });

  test('payments, vans and sensors add up to the total', () => {
    const rounds = roundsDriven(run.scenario, run.vanLegs);
    const metres = total(vans.flat(), ({ from, to }) => table[from][to]);
    const hours = total(rounds, (round) => round.returnSeconds - round.departSeconds) / 3600;
    const { costPerVan, costPerHour } = campaign.vans;
    const exact = 0.008 * metres + costPerHour * hours + costPerVan * vans.length;
    expect(metrics.vanKm).toBe(metres / 1000);
    expect(Math.abs(metrics.vanCost - exact)).toBeLessThanOrEqual(0.0101 * rounds.length);
    expect(metrics.sensorCost).toBe(
      campaign.fleet.sensorCost * (vans.length + (campaign.procurement === 'mix' ? 10 : 0)),
    );
    expect(metrics.totalCost).toBeCloseTo(metrics.spent + metrics.vanCost + metrics.sensorCost, 8);
    expect(metrics.spent).toBeLessThanOrEqual(campaign.procurement === 'mix' ? campaign.budget : 0);
  });

  if (run.auctions.length === 0) return;
  test('no driver gets more than the vans would cost, and the guarantees hold', async () => {
    for (const { auction, outcome } of run.auctions) {
      for (const { offer, payment } of outcome.awards) {
        expect(payment).toBeLessThanOrEqual(auction.tasks[auction.offers[offer].task].vanCost ?? Infinity);
      }
    }
    if (campaign.mechanism === 'reserve') await expectGuarantees(run);
  });
});

test('with every task known, the vans of a run cost no more than the rounds planned for them', () => {
  const run = runTown(db, { procurement: 'vans', 'tasks.random': 15 });
  const { campaign, city, travel } = run.scenario;
  const { cost } = planRounds(campaign, city, travel);
  expect(run.metrics().vanCost).toBeLessThanOrEqual(cost);
  expect(run.metrics().vanCost).toBeGreaterThan(0.98 * cost);
  expect(run.cycles.map(({ noAuction }) => noAuction)).toEqual(Array(12).fill('vans-only'));
});

test.each(['vans', 'mix'])(
  'under %s, nothing moves for an urgent task or a release before it appears',
  (procurement) => {
    const points = [at(30, { deadline: '08:20' }), at(140, { deadline: '08:40' }), at(215)];
    const before = (changes) => {
      const run = runTown(db, { procurement, tasks: { points }, 'travel.speedKmh': 20, ...changes });
      const ended = legsOf(run).filter(({ arrive }) => arrive < 1200);
      const key = ({ vehicle, depart }) => 1e4 * vehicle + depart;
      return [ended.sort((a, b) => key(a) - key(b)), run.auctions.filter(({ seconds }) => seconds < 1200)];
    };
    const unaware = before({});
    expect(unaware[0].length).toBeGreaterThan(0);
    expect(before({ 'tasks.points.3': at(31, { urgent: true, release: '08:20' }) })).toEqual(unaware);
    expect(before({ actions: [{ type: 'release', cycle: 5, points: [at(31)] }] })).toEqual(unaware);
  },
);

test('a van on the road is diverted to an urgent task, rather than a second one sent', () => {
  const points = [at(216, { deadline: '08:20' }), at(170, { urgent: true, release: '08:12', deadline: '08:40' })];
  const run = runTown(db, { procurement: 'vans', tasks: { points } });
  expect(run.metrics()).toMatchObject({ vansUsed: 1, tasksByVan: 2 });
  expect(vanLegs(run).filter(({ to }) => to === 0)).toHaveLength(1);
});

describe('the price of a task by van', () => {
  const firstAuction = (points, changes = {}) =>
    runTown(db, { procurement: 'mix', tasks: { points }, 'fleet.typeB': 150, ...changes }).auctions[0].auction;
  const roundTrip = (...nodes) =>
    0.8 *
    total(
      [0, ...nodes].map((from, leg) => table[from][nodes[leg] ?? 0]),
      (m) => m,
    );

  test('is the whole round for a lone task, with the van, its sensor and its hours', () => {
    const changes = { vans: { costPerVan: 10, costPerHour: 36 }, 'fleet.sensorCost': 2 };
    const seconds = roundTrip(224) / 0.8 / (35 / 3.6) + 150;
    expect(firstAuction([at(224)], changes).tasks[0].vanCost).toBe(Math.floor(roundTrip(224) + 1200 + seconds));
  });

  test('is shared by a far cluster, of which each task alone would look cheap', () => {
    const prices = firstAuction([at(223), at(224), at(215)]).tasks.map(({ vanCost }) => vanCost);
    const orders = [
      [223, 224, 215],
      [215, 224, 223],
      [224, 223, 215],
      [224, 215, 223],
      [223, 215, 224],
      [215, 223, 224],
    ];
    const best = Math.min(...orders.map((order) => roundTrip(...order)));
    expect(best - total(prices, (price) => price)).toBeGreaterThanOrEqual(0);
    expect(best - total(prices, (price) => price)).toBeLessThan(3);
    expect(Math.min(...prices)).toBeGreaterThan(1500);
  });

  test('is absent where no van can make it, and a driver then does it', () => {
    const run = runTown(db, {
      procurement: 'mix',
      tasks: { points: [at(224, { deadline: '08:10' })] },
      'fleet.typeB': 150,
    });
    expect(run.auctions[0].auction.tasks[0].vanCost).toBeNull();
    expect(run.metrics()).toMatchObject({ tasksAwarded: 1, vanCost: 0 });
  });

  test('keeps a task that lies on a van’s way out of the auctions', () => {
    const run = runTown(db, { procurement: 'mix', tasks: { points: [at(1), at(2)] } });
    expect(run.metrics()).toMatchObject({ auctions: 0, tasksByVan: 2 });
  });

  test('reads no bid', () => {
    const terms = (changes) => firstAuction([at(223), at(224), at(100), at(8)], changes).tasks;
    expect(terms({ 'bids.min': 3.9 })).toEqual(terms({}));
  });
});
