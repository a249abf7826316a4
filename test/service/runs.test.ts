import { describe, expect, test } from 'vitest';
import { removeCity } from '../../src-main/store/cities/cities.ts';
import { sumUnits } from '../../src-shared/money.ts';
import { scratchPath, scratchService, scratchWorkspace } from '../support/scratch.ts';
import { addTown, addTrips, pointAt, townCampaign } from '../support/small-city.ts';

const path = scratchPath();
const db = scratchWorkspace(path);
const roads = addTown(db);
const service = scratchService(path);
const { call } = service;
const start = (changes) => call('runs.start', { campaign: townCampaign(changes) });
const summary = await start({ mechanism: 'rbc' });
const { runId } = summary;

test('a stored run reads back with its settings, and its parts agree to the cent', async () => {
  expect(await call('runs.get', { runId })).toMatchObject({ summary, campaign: townCampaign({ mechanism: 'rbc' }) });
  const [ledger, cycles, tasks, drivers] = await Promise.all(
    ['ledger', 'cycles', 'tasks', 'drivers'].map((part) => call(`runs.${part}`, { runId })),
  );
  const totals = [
    ledger.map((line) => line.payment),
    cycles.map((cycle) => cycle.spent),
    tasks.map((task) => task.award?.payment ?? 0),
    drivers.map((driver) => driver.sensingPayments),
  ];
  expect(summary.spent).toBeGreaterThan(0);
  expect(totals.map(sumUnits)).toEqual(totals.map(() => summary.spent));

  const { awards, time } = await call('auctions.get', { runId, cycle: 2 });
  const lines = await call('runs.ledger', { runId, filter: { fromCycle: 2, toCycle: 2 } });
  expect(lines).toMatchObject(
    awards.map(({ driver, task, payment }) => ({ driverId: driver, taskId: task, payment, time })),
  );
  expect(time).toBe('2024-03-04 08:09:30');
});

test('a new process that takes the kept placement gives the same run as one that places the trips', async () => {
  expect(db.prepare('SELECT count(*) FROM placements').pluck().get()).toBe(1);
  const again = await scratchService(path).call('runs.start', { campaign: townCampaign({ mechanism: 'rbc' }) });
  const parts = (id) => Promise.all(['ledger', 'drivers'].map((part) => call(`runs.${part}`, { runId: id })));
  const [[ledger, drivers], [sameLedger, sameDrivers]] = [await parts(runId), await parts(again.runId)];
  expect(sameLedger.map((line) => ({ ...line, runId }))).toEqual(ledger);
  expect(sameDrivers).toEqual(drivers);
});

test('a stored run cannot be changed', () => {
  expect(() => db.exec('UPDATE payments SET payment = 1')).toThrow(/never changed/);
  expect(() => db.exec('DELETE FROM runs')).toThrow(/never changed/);
});

test('a replay’s legs join up, within a cycle and from one to the next', async () => {
  const standing = new Map();
  for (const cycle of [1, 2, 3]) {
    const { positions, legs, toSeconds } = await call('runs.replay', { runId, cycle });
    const at = (vehicle) => positions.slice(2 * vehicle, 2 * vehicle + 2);
    for (const [vehicle, position] of standing) expect(at(vehicle)).toEqual(position);
    for (const leg of legs) {
      expect(leg.path.slice(0, 2)).toEqual(standing.get(leg.vehicle) ?? at(leg.vehicle));
      if (leg.toSeconds <= toSeconds) standing.set(leg.vehicle, leg.path.slice(-2));
    }
  }
  expect(standing.size).toBeGreaterThan(20);
});

describe('a branch', () => {
  test('keeps the earlier cycles and the old run', async () => {
    const before = await call('runs.cycles', { runId });
    const branch = await call('runs.branch', {
      runId,
      actions: [{ type: 'release', cycle: 3, points: [pointAt(roads, 99)] }],
    });
    expect((await call('runs.cycles', { runId: branch.runId })).slice(0, 2)).toEqual(before.slice(0, 2));
    expect(await call('runs.get', { runId: branch.runId })).toMatchObject({
      parent: { runId, cycle: 3 },
      summary: { tasks: 25 },
    });
    expect(await call('runs.cycles', { runId })).toEqual(before);
  });

  test('cannot take out more than is left', async () => {
    const branch = call('runs.branch', { runId, actions: [{ type: 'budget', cycle: 3, change: -600 }] });
    await expect(branch).rejects.toThrow(/is left at cycle 3, so 600.00 cannot be taken out/);
  });

  test('cannot take out what a later cut needs', async () => {
    const change = (cycle, amount) => ({ type: 'budget', cycle, change: amount });
    const branch = (from, ...actions) => call('runs.branch', { runId: from, actions });
    const { budget } = (await call('runs.get', { runId })).campaign;
    const cut = await branch(runId, change(3, -50));
    await expect(branch(cut.runId, change(1, 49.99 - budget))).rejects.toThrow('since 50.00 is taken out later');
    expect(await branch(cut.runId, change(1, 50 - budget))).toMatchObject({ budget: 0 });
    await expect(branch(runId, change(1, 10), change(3, -budget - 11))).rejects.toThrow('is left at cycle 3');
  });
});

test('a changed bid gives the outcome that the utility curve shows, and leaves the run alone', async () => {
  const auction = await call('auctions.get', { runId, cycle: 1 });
  const [{ driver }] = auction.awards;
  const { points } = await call('auctions.utility', { runId, cycle: 1, driver });
  for (const { bid, payment } of [points[0], points.at(-1)]) {
    const { awards } = await call('auctions.whatIf', { runId, cycle: 1, bids: [{ driver, bidPerKm: bid }] });
    expect(awards.find((award) => award.driver === driver)?.payment ?? 0).toBe(payment);
  }
  const without = await call('auctions.whatIf', { runId, cycle: 1, bids: [{ driver, bidPerKm: null }] });
  expect(without.awards.map((award) => award.driver)).not.toContain(driver);
  expect(await call('auctions.get', { runId, cycle: 1 })).toEqual(auction);
});

test('each gain that a run’s audit finds by price is one that the changed bid really brings', async () => {
  const gains = (await call('auctions.auditRun', { runId })).profitableDeviations.filter(
    ({ kind }) => kind === 'price',
  );
  expect(gains.length).toBeGreaterThan(0);
  for (const { cycle, driver, bidPerKm, wins } of gains) {
    const { awards } = await call('auctions.whatIf', { runId, cycle, bids: [{ driver, bidPerKm }] });
    expect(awards.find((award) => award.driver === driver)).toMatchObject(wins);
  }
});

test('GLPK confirms a run, until a cent in its ledger is altered', async () => {
  const altered = { runId: (await start({})).runId };
  expect(await call('auctions.verifyRun', altered)).toMatchObject({ verified: true });
  db.exec('DROP TRIGGER payments_no_update');
  db.prepare('UPDATE payments SET payment = payment + 1 WHERE run_id = ? AND line = 1').run(altered.runId);
  expect(await call('auctions.verifyRun', altered)).toMatchObject({
    verified: false,
    sentence: expect.stringMatching(/cycle 1\b/),
  });
});

test('a cancelled run stores nothing', async () => {
  const stored = (await call('runs.list', {})).length;
  const cancellation = new AbortController();
  const campaign = townCampaign({ 'demand.minutes': 44_640, budget: 0, 'tasks.random': 2000 });
  const run = call('runs.start', { campaign }, { signal: cancellation.signal, onProgress: () => cancellation.abort() });
  await expect(run).rejects.toThrow(/Cancelled/);
  expect(await call('runs.list', {})).toHaveLength(stored);
});

test.each([
  ['runs.get', { runId: 999 }, /no run 999. Its latest is/],
  ['runs.get', { runId: '1; DROP TABLE runs' }, /runId: Must be a number/],
  ['auctions.get', { runId, cycle: 12 }, /Cycle 12 of run 1 held no auction. No task was open/],
  ['auctions.get', { runId, cycle: 13 }, /no cycle 13; its last is 12/],
  ['auctions.whatIf', { runId, cycle: 1, bids: [{ driver: 'B1', bidPerKm: 9 }] }, /from 2.00 to 4.00 per km/],
  ['auctions.exportLp', { runId, cycle: 1, target: { handle: path, name: 'a.lp' } }, /Choose the file again/],
  ['constructor', {}, /no call "constructor"/],
])('%s refuses %j', async (name, input, message) => {
  expect(await service.dispatch(name, input)).toMatchObject({
    failure: { kind: 'user', message: expect.stringMatching(message) },
  });
});

test('a run outlives changes to its city, but is not branched over them', async () => {
  addTown(db, { name: 'gone' });
  const old = { runId: (await start({ city: 'gone' })).runId };
  const map = await call('runs.map', old);
  addTrips(db, 'gone', roads, [['2024-03-04 08:01', 5, 6]], 'more.csv');
  await expect(call('runs.branch', { ...old, actions: [{ type: 'budget', cycle: 5, change: 1 }] })).rejects.toThrow(
    /data has changed/,
  );
  removeCity(db, 'gone');
  expect(await scratchService(path).call('runs.map', old)).toEqual(map);
});
