import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { CancelledError } from '../../src-shared/errors.ts';
import { parseAxis } from '../../src-shared/studies/sweep.ts';
import { scratchFile, scratchPath } from '../support/scratch.ts';
import { addTrips, TOWN_DATE, townCampaign } from '../support/small-city.ts';
import { townService } from './town.ts';

const { service, db, alone } = townService();
const AXES = ['budget=200,600', 'mechanism=rbc,reserve,vcg'];

const input = (axes, { changes, ...more } = {}) => ({
  campaign: townCampaign(changes),
  axes: axes.map(parseAxis),
  seeds: 4,
  ...more,
});
const sweep = (axes, more, options) => service.call('planning.sweep', input(axes, more), options);
const stored = () => db.prepare('SELECT count(*) FROM sweep_results').pluck().get();

describe('values to vary', () => {
  test.each([
    ['budget=600, 1200', [[600], [1200]]],
    ['bids.max=4:4.3:0.1,9', [[4], [4.1], [4.2], [4.3], [9]]],
    ['demand.start=08:00,09:30:15', [['08:00'], ['09:30:15']]],
    [
      'bids.min/bids.max=2/4,3/5',
      [
        [2, 4],
        [3, 5],
      ],
    ],
    ['demand.requests=100,null', [[100], [null]]],
    ['city="a,b",c/d,7', [['a,b'], ['c/d'], ['7']]],
    ['depots=[{"lon":1,"lat":2}],[]', [[[{ lon: 1, lat: 2 }]], [[]]]],
  ])('%s', (text, values) => expect(parseAxis(text).values).toEqual(values));

  test.each([
    ['budget', /takes path=a,b,c/],
    ['budget=1,,2', /a value is missing/],
    ['budget=9:1:1', /rising/],
    ['budget=0:1:0', /rising/],
    ['bids.min/bids.max=2/4,3', /"3" must have 2 values/],
  ])('%s is refused', (text, message) => expect(() => parseAxis(text)).toThrow(message));
});

describe('a sweep', () => {
  test('holds the runs that each cell and seed give alone, and stores no run', async () => {
    const { cells } = await sweep(AXES, { changes: { seed: 7 } });
    expect(cells.map(({ settings }) => Object.values(settings).join())).toEqual(
      [200, 600].flatMap((budget) => ['rbc', 'reserve', 'vcg'].map((mechanism) => `${budget},${mechanism}`)),
    );
    for (const { settings, runs, samples, metrics } of cells) {
      const expected = [7, 8, 9, 10].map((seed) => ({ seed, ...alone({ ...settings, seed }) }));
      expect([runs, samples]).toEqual([4, expected]);
      expect(metrics.meanWaitSeconds.mean).toBeCloseTo(
        expected.reduce((sum, run) => sum + run.meanWaitSeconds, 0) / 4,
        6,
      );
      // Common random numbers: every cell has the same tasks.
      expect(metrics.dedicatedOnlyCost).toEqual(cells[0].metrics.dedicatedOnlyCost);
    }
    expect(await service.call('runs.list', {})).toEqual([]);
  });

  test('opens any cell and seed as a full run with the same figures', async () => {
    const { settings, samples } = (await sweep(AXES)).cells[4];
    const campaign = townCampaign({ ...settings, seed: samples[2].seed });
    expect(await service.call('runs.start', { campaign })).toMatchObject(samples[2]);
  });

  test('gives the same bytes with any number of workers, and when resumed', async () => {
    const one = await sweep(AXES, { workers: 1, fresh: true });
    const three = await sweep(AXES, { workers: 3, fresh: true });
    const resumed = await sweep(AXES);
    expect([one.resumed, three.resumed, resumed.resumed]).toEqual([0, 0, 24]);
    expect(JSON.stringify(three.cells)).toBe(JSON.stringify(one.cells));
    expect(JSON.stringify(resumed.cells)).toBe(JSON.stringify(one.cells));
  });

  test('keeps what it finished when it is cancelled, and resumes from there', async () => {
    const design = { changes: { seed: 100 }, seeds: 2000, workers: 2 };
    const before = stored();
    const stop = new AbortController();
    const onProgress = ({ fraction }) => fraction > 0 && stop.abort();
    await expect(sweep([], design, { onProgress, signal: stop.signal })).rejects.toThrow(CancelledError);
    const kept = stored() - before;
    expect(kept).toBeGreaterThan(0);
    expect(kept).toBeLessThan(2000);
    const seeds = kept + 20;
    const resumed = await sweep([], { ...design, seeds });
    expect(resumed.resumed).toBe(kept);
    expect(resumed.cells).toEqual((await sweep([], { ...design, seeds, fresh: true })).cells);
  });

  test('resumes nothing once the trips have changed', async () => {
    const town = townService();
    const before = await town.service.call('planning.sweep', input([]));
    addTrips(town.db, 'town', town.roads, [[`${TOWN_DATE} 08:10`, 3, 200]], 'more.csv');
    const after = await town.service.call('planning.sweep', input([]));
    expect(after.resumed).toBe(0);
    expect(after.cells[0].metrics.requests.mean).toBe(before.cells[0].metrics.requests.mean + 1);
  });

  test('passes on its runs’ warnings, resumed or not', async () => {
    for (const resumed of [0, 8]) {
      expect(await sweep(['fleet.typeB=0,3'])).toMatchObject({
        resumed,
        warnings: [expect.stringMatching(/no Type-B/)],
      });
    }
  });

  test.each([
    [['budget=333,-1'], /With budget=-1: .*at least 0/],
    [['fleet.typeb=5'], /Did you mean "typeB"/],
    [['mechanism=vcg-forced,rbd'], /With mechanism=rbd: .*Did you mean "rbc"/],
    [['bids.min=3,5'], /With bids.min=5: .*at least the lowest bid/],
    [['demand.date=2024-03-03,2024-05-01'], /With demand.date=2024-05-01: .*no trips/],
    [['depots.0.lon=10.001,12'], /With depots.0.lon=12: .*from the nearest road/],
    [['budget=1,2', 'budget=3'], /varied twice/],
    [['budget=1,1'], /the value 1 twice/],
    [['tasks.file=a.csv,b.csv'], /cannot be varied/],
    [['budget=1:1000:1', 'fleet.typeB=1:1000:1'], /4,000,000 runs/],
    [['seed=2147483647'], /seeds would count past/],
  ])('%j is refused before any run', async (axes, message) => {
    const before = stored();
    await expect(sweep(axes)).rejects.toThrow(message);
    expect(stored()).toBe(before);
  });
});

describe('shards', () => {
  const shard = async (index, count, more) => (await sweep(AXES, { shard: { index, count }, ...more })).cells;
  const shards = async (count, more) => {
    const parts = [];
    for (let index = 1; index <= count; index++) parts.push(await shard(index, count, more));
    return parts;
  };
  const merge = (parts) =>
    service.call('planning.merge', {
      files: parts.map((part, at) => service.grant(scratchFile(`${at}.json`, part), 'read')),
    });

  test.each([1, 2, 5, 30])('%i of them merge, in any order, into the whole', async (count) => {
    const parts = await shards(count, { fresh: true });
    const sizes = parts.map((cells) => cells.reduce((sum, cell) => sum + cell.runs, 0));
    expect(sizes.reduce((a, b) => a + b)).toBe(24);
    expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(1);
    expect(JSON.stringify(await merge(parts.reverse()))).toBe(JSON.stringify((await sweep(AXES)).cells));
  });

  test('missing, repeated, foreign and damaged ones are refused', async () => {
    const [a, b, c] = await shards(3);
    const refused = (parts, message) => expect(merge(parts)).rejects.toThrow(message);
    await refused([a, c], 'Shard 2/3 is missing.');
    await refused([b], 'Shards 1/3, 3/3 are missing.');
    await refused([a, b, c, b], 'Shard 2/3 is given twice: in 1.json and in 3.json.');
    for (const other of [{ seeds: 5 }, { changes: { seed: 2 } }, { changes: { 'fleet.typeB': 9 } }]) {
      await refused([a, b, await shard(3, 3, other)], '2.json is from another sweep');
    }
    await refused([a, b, await shard(3, 4)], '2.json is one of 4 shards');
    await refused([a, b, c.slice(1)], 'does not hold the runs of shard 3/3');
    await refused([a, b, (await sweep(AXES)).cells], '2.json is a whole sweep');
    await refused([a, b, { runId: 1 }], 'The shard 2.json is not valid');
    await refused([[]], 'None of the files holds a run.');
  });
});

describe('CSV', () => {
  async function exported(cells, perRun) {
    const path = scratchPath('sweep.csv');
    await service.call('planning.exportSweep', { cells, target: service.grant(path, 'write'), perRun });
    return Papa.parse(readFileSync(path, 'utf8'), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
  }

  test('has a row per cell, or per run', async () => {
    const { cells } = await sweep(AXES);
    const { metrics, samples } = cells[5];
    const rows = await exported(cells, false);
    expect(rows).toHaveLength(6);
    expect(rows[5]).toMatchObject({
      ...{ budget: 600, mechanism: 'vcg', runs: 4 },
      ...{ socialSurplus_mean: metrics.socialSurplus.mean, matchRate_low: metrics.matchRate.low },
    });
    const runs = await exported(cells, true);
    expect(runs).toHaveLength(24);
    expect(runs[23]).toMatchObject({ mechanism: 'vcg', budget_run: 600, ...samples[3] });
  });

  test('keeps text as text, and gives one run no interval', async () => {
    const [row] = await exported((await sweep(['name==1+1'], { seeds: 1 })).cells, false);
    expect(row).toMatchObject({ name: "'=1+1", spent_mean: alone({}).spent, spent_low: null });
  });
});
