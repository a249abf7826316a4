import { describe, expect, test } from 'vitest';
import { legsOf } from '../support/legs.ts';
import { scratchWorkspace } from '../support/scratch.ts';
import { MECHANISM_NAMES } from '../support/settled.ts';
import { addTown, pointAt } from '../support/small-city.ts';
import { runTown } from '../support/town-runs.ts';

const db = scratchWorkspace();
const roads = addTown(db);
const far = (id, more = {}) => ({ id, ...pointAt(roads, 300), ...more });
const withPoints = (points, changes = {}) => runTown(db, { tasks: { points }, 'demand.requests': 0, ...changes });

describe.each(['reserve', 'rbc'])('under %s', (mechanism) => {
  test('a task waits for its release and is stopped at for its own length', () => {
    const run = withPoints([far('late', { release: '08:21', stopSeconds: 600 })], { mechanism });
    expect(run.histories[0].slice(0, 4)).toEqual([
      [0, 'scheduled'],
      [1260, 'waiting'],
      [1380, 'released'],
      [1470, 'awarded'],
    ]);
    const stops = legsOf(run).filter(({ purpose }) => purpose === 'sensing');
    expect(stops.map(({ depart, arrive }) => Math.round(arrive - depart))).toEqual([600]);
    // Ten minutes at 35 km/h and 2 per km is 11.67, on top of the bound of 7.50.
    expect(run.ledger[0].valuation).toBeGreaterThanOrEqual(1917);
  });

  test('a task goes only to a driver who can arrive by its deadline', () => {
    const points = Array.from({ length: 30 }, (_, at) => ({ ...pointAt(roads, 150 + 7 * at), deadline: '08:05:45' }));
    const run = withPoints(points, { mechanism, budget: 5000, 'release.tasksPerCycle': 30 });
    expect(new Set(run.outcomes)).toEqual(new Set(['awarded', 'expired']));
    for (const { metres } of run.ledger) expect(270 + metres / (35 / 3.6)).toBeLessThanOrEqual(345);
  });

  test('a repeating task is visited once in each interval', () => {
    const run = withPoints([far('air', { repeatMinutes: 15, deadline: '08:45' })], { mechanism });
    expect(run.ledger.map(({ taskId, cycle }) => [taskId, cycle])).toEqual([
      ['air', 1],
      ['air#2', 4],
      ['air#3', 7],
    ]);
  });
});

test('a visit lapses when the next falls due, and is left to a dedicated vehicle', () => {
  const run = withPoints([far('air', { repeatMinutes: 25 })], { budget: 0 });
  expect(run.outcomes).toEqual(['expired', 'expired', 'unsold']);
  expect(run.metrics().campaignCost).toBe(run.metrics().dedicatedOnlyCost);
});

test('on request, a task far from every road is left out and named', () => {
  const { scenario } = withPoints([{ name: 'Buoy', lon: 11, lat: 40 }, far('a')], { 'sensing.farTasks': 'leave-out' });
  expect(scenario.tasks.map((task) => task.id)).toEqual(['a']);
  expect(scenario.warnings).toEqual(['Left out 1 task far from every road: Buoy.']);
});

test('unsold tasks go to the back of the queue', () => {
  const run = withPoints(
    ['a', 'b', 'c'].map((id) => far(id)),
    { mechanism: 'rbc', budget: 0, 'release.tasksPerCycle': 2 },
  );
  expect(run.auctions.slice(0, 3).map(({ auction }) => auction.tasks.map((task) => task.id).join(''))).toEqual([
    'ab',
    'ca',
    'bc',
  ]);
});

test('a window that runs past midnight takes a time of day to be inside it', () => {
  const run = withPoints([far('night', { release: '00:30' })], { 'demand.minutes': 1020 });
  expect(run.scenario.tasks[0].dueSeconds).toBe(16.5 * 3600);
});

test('a held task is not offered until it is resumed, and a withdrawn one no longer counts', () => {
  const actions = [
    { type: 'hold', cycle: 1, tasks: ['a'] },
    { type: 'withdraw', cycle: 1, tasks: ['b'] },
    { type: 'resume', cycle: 5, tasks: ['a'] },
    { type: 'withdraw', cycle: 9, tasks: ['a'] },
  ];
  const run = withPoints([far('a'), far('b', { repeatMinutes: 30 })], { actions });
  expect(run.ledger).toMatchObject([{ taskId: 'a', cycle: 5 }]);
  expect(run.outcomes).toEqual(['awarded', 'withdrawn', 'withdrawn']);
  expect(run.metrics()).toMatchObject({ tasks: 1, completionRate: 1 });
});

test.each(MECHANISM_NAMES)('under %s, actions at a cycle leave the earlier ones as they were', (mechanism) => {
  const base = { mechanism, 'tasks.random': 60, 'demand.requests': 120 };
  const actions = [
    { type: 'release', cycle: 4, points: [pointAt(roads, 200), far('extra')] },
    { type: 'budget', cycle: 4, change: 900 },
    { type: 'hold', cycle: 4, tasks: ['T59', 'T60'] },
  ];
  const [before, after] = [runTown(db, base), runTown(db, { ...base, actions })];
  const early = (run) => [run.cycles, run.auctions, run.ledger].map((list) => list.filter(({ cycle }) => cycle < 4));
  expect(early(after)).toEqual(early(before));
  expect(after.ledger).not.toEqual(before.ledger);
  expect(after.metrics()).toMatchObject({ budget: 1500, tasks: 62 });
});

test.each([
  [[{ name: 'Buoy', lon: 11, lat: 40 }], {}, /tasks.points.0: "Buoy" at 11, 40 is 83,\d+ m from the nearest road/],
  [[{ lon: 40.01, lat: 10.01 }], {}, /latitude and longitude look swapped/],
  [[], { depots: [{ lon: 0, lat: 0 }] }, /depots.0: The point at 0, 0/],
  [[far('a', { repeatMinutes: 30 }), far('a#2')], {}, /Two tasks have the id "a#2"/],
  [
    [far('pothole')],
    { actions: [{ type: 'hold', cycle: 2, tasks: ['pothol'] }] },
    /no task "pothol". Did you mean "pothole"/,
  ],
])('refuses %j %j', (points, changes, message) => {
  expect(() => withPoints(points, changes)).toThrow(message);
});
