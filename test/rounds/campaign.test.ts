/** A campaign's rounds, driven again over distances found by Floyd and Warshall. */
import { expect, test } from 'vitest';
import { learnedTravel } from '../../src-main/city/learned/learned-travel.ts';
import { randomStream } from '../../src-main/city/random.ts';
import { steadyTravel } from '../../src-main/city/travel.ts';
import { planInParts } from '../../src-main/simulation/vans/in-parts.ts';
import { planRounds } from '../../src-main/simulation/vans/plan-rounds.ts';
import { vanProblem } from '../../src-main/simulation/vans/problem.ts';
import { loadCityNamed } from '../../src-main/store/cities/city-cache.ts';
import { saveRoads } from '../../src-main/store/cities/imports.ts';
import { windowStart } from '../../src-shared/campaign/campaign-rules.ts';
import { allPairs } from '../support/all-pairs.ts';
import { cli } from '../support/cli.ts';
import { scratchFile, scratchPath, scratchService, scratchWorkspace } from '../support/scratch.ts';
import { gridRoads, pointAt, source, townCampaign } from '../support/small-city.ts';
import { faultsOf } from './plain-rounds.ts';

const workspace = scratchPath();
const db = scratchWorkspace(workspace);
const roads = gridRoads(8, 20);
saveRoads(db, roads, source('town', 'roads.csv'));
const [service, city, metres] = [scratchService(workspace), loadCityNamed(db, 'town'), allPairs(roads)];

const nodeOf = ({ lon, lat }) => roads.lon.findIndex((each, node) => each === lon && roads.lat[node] === lat);
const point = (id, node, more) => ({ id, ...pointAt(roads, node), ...more });
const campaignOf = (points, changes) => townCampaign({ tasks: { points }, 'travel.speedKmh': 18, ...changes });
const plan = (points, changes) =>
  service.call('vans.rounds', { campaign: campaignOf(points, changes), iterations: 500 });
const minute = (count) => `08:${String(count).padStart(2, '0')}`;

const SLOTS = Array.from({ length: 30 }, (_, at) => {
  return point(`p${at}`, (at * 37) % 160, { release: minute(at), deadline: minute(at + 25), stopSeconds: 10 * at });
});
const COSTLY = {
  depots: [point('south', 0), point('north', 159)],
  vans: { costPerVan: 12.5, costPerHour: 31.07, maxShiftMinutes: 45 },
  'fleet.sensorCost': 4,
};

/** `arrival` gives the time at which a drive between two nodes ends. Returns each task's start of service. */
function driveAgain({ rounds }, points, arrival) {
  const served = new Map();
  for (const round of rounds) {
    let [node, time] = [nodeOf(round.depot), round.departSeconds];
    expect(time).toBeGreaterThanOrEqual(0);
    for (const stop of round.stops) {
      const { release, stopSeconds } = points.find(({ id }) => id === stop.task);
      time = arrival(node, (node = nodeOf(stop)), time);
      expect(stop.arriveSeconds).toBeCloseTo(time, 2);
      served.set(stop.task, (time = Math.max(time, 60 * release.slice(3))));
      time += stopSeconds;
    }
    expect(round.returnSeconds).toBeCloseTo(arrival(node, nodeOf(round.depot), time), 2);
    expect(round.returnSeconds - round.departSeconds).toBeLessThan(45 * 60 + 0.01);
  }
  for (const { id, deadline } of points) expect(served.get(id)).toBeLessThan(60 * deadline.slice(3) + 0.01);
}

test('with roads alone, rounds from two depots keep every time and add up to the cent', async () => {
  const result = await plan(SLOTS, COSTLY);
  driveAgain(result, SLOTS, (from, to, time) => time + metres[from][to] / 5);
  let cents = 0;
  for (const { depot, stops, km, cost, departSeconds, returnSeconds } of result.rounds) {
    const nodes = [depot, ...stops, depot].map(nodeOf);
    const driven = nodes.slice(1).reduce((total, node, at) => total + metres[nodes[at]][node], 0);
    const due = Math.round(0.8 * driven) + 1250 + Math.round((3107 * (returnSeconds - departSeconds)) / 3600);
    expect([km, cost]).toEqual([driven / 1000, due / 100]);
    cents += due;
  }
  expect(result).toMatchObject({
    cost: cents / 100,
    totalCost: (cents + 400 * result.rounds.length) / 100,
    unreached: [],
  });
  expect(new Set(result.rounds.map(({ depot }) => depot.id))).toEqual(new Set(['south', 'north']));
  expect(await plan(SLOTS, COSTLY)).toEqual(result);
});

test('under learned travel, vans keep to each road’s and each hour’s pace', () => {
  const effort = roads.metres.map((length, edge) => length * (1 + (edge % 3)));
  const pace = Float64Array.from({ length: 48 }, (_, hour) => (hour % 2 ? 0.16 : 0.08));
  const campaign = campaignOf(SLOTS, { ...COSTLY, 'travel.model': 'learned' });
  // The pace halves half an hour into the window.
  const travel = learnedTravel(city, { effort, pace, metresPerEffort: 0.5 }, windowStart(campaign) + 1800);
  const efforts = allPairs({ ...roads, metres: effort });
  driveAgain(planRounds(campaign, city, travel, 500), SLOTS, (from, to, time) => {
    const fast = Math.min(efforts[from][to], Math.max(0, 1800 - time) / 0.08);
    return time + 0.08 * fast + 0.16 * (efforts[from][to] - fast);
  });
  for (const arrival of [-4000, 0, 1800, 1900, 9000]) {
    const seconds = travel.secondsUntil(50_000, arrival);
    expect(travel.seconds(50_000, arrival - seconds)).toBeCloseTo(seconds, 6);
  }
});

test('each visit of a repeating task is made in its own interval', async () => {
  const { rounds } = await plan([point('r', 20, { repeatMinutes: 25 })]);
  const stops = rounds.flatMap((round) => round.stops);
  expect(stops.map(({ task }) => task).sort()).toEqual(['r', 'r#2', 'r#3']);
  for (const { task, arriveSeconds, leaveSeconds } of stops) {
    const due = 1500 * ((task.split('#')[1] ?? 1) - 1);
    expect(leaveSeconds - 150).toBeGreaterThanOrEqual(due);
    expect(arriveSeconds).toBeLessThanOrEqual(Math.min(due + 1500, 3600));
  }
});

test('a task on no round is listed with the reason', async () => {
  const points = [
    point('soon', 159, { deadline: '08:05' }),
    point('after', 3, { release: '09:30' }),
    point('long', 4, { stopSeconds: 3000 }),
    ...[7, 48].map((node) => point(`rival${node}`, node, { release: '08:20', deadline: '08:21' })),
    { id: 'at sea', lon: 11, lat: 41 },
  ];
  const changes = { vans: { count: 1, maxShiftMinutes: 40 }, 'sensing.farTasks': 'leave-out' };
  const { unreached, rounds, tasks } = await plan(points, changes);
  expect(unreached.map(({ cause }) => cause).join(' ')).toBe(
    'too-far never-open shift-too-long too-few-vans far-from-road',
  );
  expect(unreached[1].reason).toBe('It is released at 09:30:00, but a van must be there by 09:00:00.');
  expect([tasks, rounds.length, rounds[0].stops.length]).toEqual([6, 1, 1]);
  expect((await plan(points.slice(3, 4), { 'vans.count': 0 })).unreached[0].reason).toBe('The campaign has no vans.');
  await expect(plan(points)).rejects.toThrow(/"at sea" .* from the nearest road/);
});

test('a plan says what it knows that nobody would', async () => {
  expect((await plan([point('u', 9, { urgent: true, release: '08:10' })])).warnings[0]).toMatch(/foresees 1 task/);
  expect(await plan([])).toMatchObject({ cost: 0, km: 0, rounds: [], warnings: ['The campaign has no tasks.'] });
});

test('districts share out the vans, and together make one plan that can be driven', () => {
  const campaign = campaignOf([], { 'vans.count': 5 });
  const world = { campaign, travel: steadyTravel(roads, city.distances, 18), depots: [{ node: 80 }] };
  const stops = Array.from({ length: 90 }, (_, at) => ({
    place: (at * 7) % 160,
    earliest: 0,
    latest: 3000,
    seconds: 150,
  }));
  const whole = planInParts(world, roads, stops, { random: randomStream(1, 'rounds').fraction, iterations: 100 }, 25);
  expect([whole.parts, whole.rounds.length]).toEqual([4, 5]);
  expect(faultsOf(vanProblem(world, { stops }), whole)).toEqual([]);
});

test('the command lists stops with their times, and then the total', async () => {
  const file = scratchFile(
    'rounds.json',
    campaignOf([point('a', 8, { name: 'Bridge' }), point('b', 159, { deadline: '08:01' })]),
  );
  const { stdout } = await cli(workspace, ['rounds', file, '--set', 'sensing.dedicatedPerKm=10']);
  const length = metres[0][8] + metres[8][0];
  expect(stdout).toMatch(/^08:00:\d\d +08:03:\d\d +0\.2\d\d +a +Bridge$/m);
  expect(stdout).toMatch(/^b is not reached\. The drive from the nearest depot ends at 08:\d\d:\d\d at best/m);
  expect(stdout).toContain(
    `1 of 2 tasks on 1 round: ${(length / 1000).toFixed(3)} km, costing ${(length / 100).toFixed(2)}.`,
  );
});
