/** Drivers who drift, go off duty and sit out, checked from the stored legs against distances found by other code. */
import { describe, expect, test } from 'vitest';
import { saveRoads } from '../../src-main/store/cities/imports.ts';
import { allPairs } from '../support/all-pairs.ts';
import { total } from '../support/exhaustive.ts';
import { expectDrivable, legsByVehicle, legsOf } from '../support/legs.ts';
import { scratchWorkspace } from '../support/scratch.ts';
import { seeds } from '../support/seeds.ts';
import { addTown, addTrips, gridRoads, source, TOWN_DATE, TOWN_HISTORY_DATE } from '../support/small-city.ts';
import { runTown } from '../support/town-runs.ts';

const db = scratchWorkspace();
const table = allPairs(addTown(db, { columns: 9, rows: 25 }));
const isJob = ({ purpose }) => !['repositioning', 'off-duty'].includes(purpose);

describe.each(seeds(6))('with repositioning and shifts, run %i', (seed) => {
  const run = runTown(db, {
    seed,
    'fleet.idle': 'reposition',
    'fleet.shifts': { '08:00': 32, '08:20': 10 + seed, '08:40': 28 },
    'travel.speedKmh': [13, 28.8, 36][seed % 3],
    'matching.stepSeconds': seed % 2 ? 30 : 10,
    'demand.requests': 60,
  });
  const legs = legsOf(run);

  test('no vehicle jumps, hurries or does two things at once', () => expectDrivable(run, table));

  test('vehicles are diverted on their way, and the figures are those of the legs', () => {
    const diverted = [...legsByVehicle(run).values()].flatMap((own) =>
      own.filter(
        (leg, at) => isJob(leg) && own[at - 1]?.purpose === 'repositioning' && !Number.isInteger(leg.depart / 10),
      ),
    );
    expect(diverted.length).toBeGreaterThan(0);
    const metres = (some) => total(some, ({ from, to }) => table[from][to]);
    const { emptyShare, typeBKm } = run.metrics();
    expect(emptyShare).toBeCloseTo(metres(legs.filter(({ purpose }) => purpose !== 'with-rider')) / metres(legs), 9);
    expect(typeBKm).toBe(metres(legs.filter(({ vehicle }) => vehicle >= 22)) / 1000);
  });

  test('only rostered vehicles get jobs, and a job once begun is finished', () => {
    const given = legs.filter(({ purpose, depart }) => purpose.startsWith('to-') && depart >= 1320 && depart < 2400);
    expect(new Set(given.map(({ vehicle }) => vehicle)).size).toBeLessThanOrEqual(10 + seed);
    expect(legs.filter(({ purpose }) => purpose === 'with-rider')).toHaveLength(run.metrics().matched);
    expect(legs.filter(({ purpose }) => purpose === 'sensing')).toHaveLength(run.ledger.length);
  });
});

/** Riders ask for rides at one end of a long street on the history date, and at the other on the day. */
function twoEnds(dayTimes) {
  const ends = scratchWorkspace();
  const roads = gridRoads(2, 6);
  saveRoads(ends, roads, source('town', 'roads.csv'));
  addTrips(ends, 'town', roads, [
    ...['08:01', '08:25', '08:50'].map((time) => [`${TOWN_HISTORY_DATE} ${time}`, 0, 1]),
    [`${TOWN_DATE} 08:00`, 0, 5],
    ...dayTimes.map((time) => [`${TOWN_DATE} ${time}`, 11, 5]),
  ]);
  return (changes) =>
    runTown(ends, { 'fleet.typeA': 1, 'fleet.typeB': 0, 'fleet.idle': 'reposition', 'tasks.random': 0, ...changes });
}

test('an idle vehicle heads for the history’s riders, and never for the day’s own future', () => {
  const run = twoEnds(['08:25', '08:26', '08:27', '08:28']);
  const drifts = (changes) =>
    legsOf(run(changes)).filter(({ purpose, depart }) => purpose === 'repositioning' && depart < 1500);
  for (const dates of [[TOWN_HISTORY_DATE], [TOWN_HISTORY_DATE, TOWN_DATE], []]) {
    expect(drifts({ 'demand.historyDates': dates }).at(-1).to, dates.join()).toBe(0);
  }
});

test('a vehicle beyond a pick-up’s reach of every target comes back, and one beside its target stays', () => {
  const run = twoEnds([]);
  const drifts = (changes) => legsOf(run(changes)).filter(({ purpose }) => purpose === 'repositioning');
  expect(drifts({ 'matching.maxPickupKm': 0.1 }).at(0)).toMatchObject({ from: 5 });
  for (const vehicles of [5, 450]) {
    const moved = new Set(drifts({ 'fleet.typeA': vehicles }).map(({ vehicle }) => vehicle));
    expect(moved.size, 'only the one that took the rider away').toBe(1);
  }
});

test('earnings an hour count the time on duty only', () => {
  const run = twoEnds([])({ 'fleet.idle': 'wait', 'fleet.shifts': { '08:00': 1, '08:15': 0 } });
  const { meanEarningsTypeA, hourlyEarningsTypeA } = run.metrics();
  expect(meanEarningsTypeA).toBeGreaterThan(0);
  expect(hourlyEarningsTypeA).toBeCloseTo(4 * meanEarningsTypeA, 6);
});

test('shifts from the history follow its pick-ups, and a list of 24 hours is read by the clock', () => {
  const run = twoEnds([]);
  const offDuty = (shifts) =>
    legsOf(run({ 'fleet.typeA': 9, 'fleet.idle': 'wait', 'demand.start': '07:30', 'fleet.shifts': shifts }))
      .filter(({ purpose }) => purpose === 'off-duty')
      .map(({ depart, arrive }) => [depart, arrive]);
  expect(offDuty('history')).toEqual(Array(9).fill([0, 1800]));
  expect(offDuty(Array(24).fill(9).with(8, 7))).toEqual(Array(2).fill([1800, 3600]));
  expect(() => offDuty({ '08:00': 10 })).toThrow('more vehicles on duty than the fleet has, 9');
});

test('drivers who sit out are drawn apart from the bids, keep taking riders, and at 1 nothing is spent', () => {
  const [all, half, none] = [0, 0.5, 1].map((share) =>
    runTown(db, { 'drivers.declineShare': share, 'fleet.typeB': 200 }),
  );
  const bids = ({ auctions: [{ auction }] }) => auction.drivers.map((driver, at) => `${driver} ${auction.bids[at]}`);
  expect(bids(all)).toEqual(expect.arrayContaining(bids(half)));
  expect(bids(half).length / bids(all).length).toBeCloseTo(0.5, 0.8);
  expect(none.metrics()).toMatchObject({ spent: 0, auctions: 0 });
  expect(none.movements).toEqual(runTown(db, { 'tasks.random': 0, 'fleet.typeB': 200 }).movements);
});

test('an urgent task appears at a random time, is due inside the window, and is unknown until then', () => {
  const changes = { 'tasks.random': 6, 'tasks.urgent': { count: 30, minutes: 20 } };
  const { scenario, histories, auctions } = runTown(db, changes);
  const urgent = scenario.tasks.slice(6);
  expect(new Set(urgent.map(({ dueSeconds }) => dueSeconds)).size).toBeGreaterThan(25);
  urgent.forEach(({ dueSeconds, deadlineSeconds }, at) => {
    expect(deadlineSeconds - dueSeconds).toBe(1200);
    expect(deadlineSeconds).toBeLessThanOrEqual(3600);
    expect(histories[6 + at][0]).toEqual([30 * Math.ceil(dueSeconds / 30), 'waiting']);
  });
  const known = urgent.filter(({ dueSeconds }) => dueSeconds <= auctions[0].seconds);
  expect(auctions[0].outstandingTasks).toBe(6 + known.length);
});
