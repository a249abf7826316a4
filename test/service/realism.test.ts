/** A run beside its records, and new campaigns, on a town whose true ride times are known. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { TripWriter } from '../../src-main/store/cities/trip-writer.ts';
import { parseDateTime } from '../../src-shared/time.ts';
import { allPairs } from '../support/all-pairs.ts';
import { total } from '../support/exhaustive.ts';
import { scratchPath, scratchService, scratchWorkspace } from '../support/scratch.ts';
import { addTown, pointAt, source, townCampaign } from '../support/small-city.ts';
import { addRides, addTimedTown, MONDAY, roads, SATURDAY, timedRides } from '../support/timed-town.ts';

const path = scratchPath();
const db = scratchWorkspace(path);
const service = scratchService(path);
const { call } = service;
const table = allPairs(roads);
const mean = (items, of) => total(items, of) / items.length;

async function realismOf(campaign) {
  const summary = await call('runs.start', { campaign });
  return { summary, realism: await call('runs.realism', { runId: summary.runId }) };
}

describe('on records that are written out', () => {
  const ride = (clock, from, to, seconds, metres, wait = 0) => {
    return { time: parseDateTime(`${MONDAY} ${clock}`), from, to, seconds, metres, wait };
  };
  const sound = [ride('08:10', 0, 40, 400, 1500), ride('08:20', 9, 70, 900, 0), ride('08:58', 3, 60, 500, 2100, 240)];
  const others = [
    ride('08:30', 0, 50, 6 * 3600, 1800),
    ride('08:31', 0, 50, 5, 900_000),
    ride('08:32', 0, 127, 70, undefined),
    ride('08:33', 0, 50, null, undefined),
  ];
  addTimedTown(db, 'few', []);
  const writer = new TripWriter(db);
  for (const { time, wait, seconds, metres, from, to } of [...sound, ...others]) {
    const [pickupTime, dropoffTime] = [time + wait, seconds && time + wait + seconds];
    writer.add({ time, pickupTime, dropoffTime, metres, from: pointAt(roads, from), to: pointAt(roads, to) });
  }
  writer.commit(source('few', 'written.csv'));
  const campaign = (changes) =>
    townCampaign({ city: 'few', demand: { date: MONDAY, minutes: 120 }, 'travel.speedKmh': 36, ...changes });

  test('means are over the same rides, from pick-up to drop-off, and absurd records are counted apart', async () => {
    const { summary, realism } = await realismOf(campaign());
    const simulated = expect.closeTo(mean(sound, ({ from, to }) => table[from][to] / 10));
    expect(realism).toMatchObject({
      served: 7,
      rideSeconds: { rides: 3, observed: 600, simulated },
      speedKmh: { simulated: expect.closeTo(36) },
      rideMetres: {
        rides: 3,
        observed: 1800,
        simulated: expect.closeTo((table[0][40] + table[3][60] + table[0][50]) / 3),
      },
      leftOut: { absurdTime: 2, absurdSpeed: 1, noDropoffTime: 1, absurdLength: 2, noLength: 2 },
      byHour: [
        { hour: 8, served: 6, rideSeconds: { observed: 650 } },
        { hour: 9, served: 1, rideSeconds: { observed: 500 } },
      ],
    });
    expect(summary).toMatchObject({ recordedRideSeconds: 600, meanRideSeconds: simulated });
    expect(realism.caveats[0]).toMatch(/^Left out of the times: 1 with no drop-off time; 2 recorded as under/);
  });

  test('the run warns beyond a quarter either way, and the speed that it names ends the warning', async () => {
    const exact = (3.6 * total(sound, ({ from, to }) => table[from][to])) / 1800;
    const warningAt = async (speed) => {
      const { messages } = await call('runs.start', { campaign: campaign({ 'travel.speedKmh': speed }) });
      return messages?.find(({ text }) => text.startsWith('Simulated ride times'));
    };
    const { line, remedies } = await warningAt(exact / 0.74);
    expect(line).toMatch(/shorter.*travel\.model.*calibrate --city "few".*travel\.speedKmh/);
    expect(remedies.at(-1)).toMatchObject({ setting: 'travel.speedKmh', value: Math.round(exact) });
    expect((await warningAt(exact / 1.26)).text).toMatch(/longer/);
    for (const speed of [exact / 0.76, exact / 1.24, Math.round(exact)]) expect(await warningAt(speed)).toBeUndefined();
  });

  test('a run with no rides says so, and one whose trips have changed is refused', async () => {
    const { summary, realism } = await realismOf(campaign({ fleet: { typeA: 0, typeB: 0 } }));
    expect(realism).toMatchObject({ served: 0, rideSeconds: { observed: null, simulated: null }, byHour: [] });
    expect(summary).not.toHaveProperty('recordedRideSeconds');
    addRides(db, 'few', timedRides(50), { fileName: 'more.csv' });
    await expect(call('runs.realism', { runId: summary.runId })).rejects.toThrow(/trips have changed since/);
  });
});

test('trips with no drop-off times get a clear word, in a new campaign and in the check', async () => {
  addTown(db);
  const { campaign, notes } = await call('campaigns.new', { city: 'town' });
  expect(campaign.travel).toEqual({ model: 'steady', speedKmh: 35 });
  expect(notes[0]).toMatch(/no drop-off times.*travel\.speedKmh/);
  const { summary, realism } = await realismOf(townCampaign());
  expect(realism).toMatchObject({ rideSeconds: { observed: null }, leftOut: { noDropoffTime: summary.matched } });
  expect(realism.sentence).toMatch(/^None of the served trips has a drop-off time/);
});

describe('a new campaign', () => {
  const night = timedRides(300, '2019-06-05').map((ride) => ({ ...ride, time: ride.time + 12 * 3600 }));
  const days = [[1500, MONDAY], [900, '2019-06-04'], [900, SATURDAY], [5, '2019-06-06']]; // prettier-ignore
  addTimedTown(db, 'timed', [...days.flatMap(([count, date]) => timedRides(count, date)), ...night]);

  test('takes the recorded speed until the city is calibrated, and then rides as recorded with a fleet that copes', async () => {
    const before = await call('campaigns.new', { city: 'timed' });
    expect(before.notes).toEqual([expect.stringMatching(/not calibrated/)]);
    await call('travel.calibrate', { city: 'timed' });
    const after = await call('campaigns.new', { city: 'timed' });
    expect(after).toMatchObject({
      notes: [],
      campaign: {
        procurement: 'mix',
        demand: { date: MONDAY, historyDates: ['2019-06-04'] },
        fleet: { idle: 'reposition' },
        tasks: { random: 80, urgent: { count: 20 } },
        travel: { model: 'learned' },
        coverage: { passes: 1 },
      },
    });
    for (const { campaign } of [before, after]) {
      const { summary, realism } = await realismOf({ ...campaign, tasks: { random: 8 } });
      expect(realism.rideSeconds.simulated / realism.rideSeconds.observed).toBeCloseTo(1, 0.85);
      expect(summary.matchRate).toBeGreaterThan(0.95);
    }
  });

  test('is written for the day that is asked for, which must have trips', async () => {
    const file = scratchPath('new.json');
    const target = service.grant(file, 'write');
    const { campaign, notes } = await call('campaigns.new', { city: 'timed', date: SATURDAY, target });
    expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual(campaign);
    expect(campaign.demand).toMatchObject({ date: SATURDAY, historyDates: [] });
    expect(notes.at(-1)).toMatch(/No other day of this kind/);
    await expect(call('campaigns.new', { city: 'timed', date: '2019-06-09' })).rejects.toThrow(
      /has trips on 2019-06-03/,
    );
  });
});
