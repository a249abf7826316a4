import { writeFileSync } from 'node:fs';
import { randomStream } from '../../src-main/city/random.ts';
import { recordRun } from '../../src-main/simulation/run.ts';
import { saveRoads } from '../../src-main/store/cities/imports.ts';
import { loadRunData } from '../../src-main/store/cities/run-data.ts';
import { openWorkspace } from '../../src-main/store/workspace.ts';
import { parseCampaign } from '../../src-shared/campaign/campaign-rules.ts';
import { withSettings } from '../../src-shared/campaign/settings.ts';
import { parseDateTime } from '../../src-shared/time.ts';
import { campaignFile, readCampaign } from '../support/campaigns.ts';
import { hasData, NO_DATA } from '../support/shared-data.ts';
import { addTrips, gridRoads, source, TOWN_DATE, townCampaign } from '../support/small-city.ts';
import { measureCommand } from './built-cli.ts';
import { duration, median, plain, within } from './measure.ts';
import { scratchPath, workspaceWith } from './set-up.ts';

/** The median of several runs of the built command line, each a new process with cold caches. */
function wholeProcess(db, turns, file, ...more) {
  const runs = Array.from({ length: turns }, () => {
    const { result, ms, megabytes } = measureCommand(db.name, 'run', file, ...more);
    return { ...result, processMs: ms, megabytes };
  });
  const of = (name) => median(runs.map((run) => run[name]));
  return Object.fromEntries(
    ['simulationMs', 'preparationMs', 'processMs', 'megabytes'].map((name) => [name, of(name)]),
  );
}

/** The median simulation time in this process, after as many runs to warm up. */
function warm(db, turns, name, changes = {}) {
  const campaign = parseCampaign(withSettings(readCampaign(name), changes));
  const times = Array.from({ length: 2 * turns }, () => recordRun(campaign, loadRunData(db, campaign)).simulationMs);
  return median(times.slice(turns));
}

const around = (run) => ` (preparation ${duration(run.preparationMs)}, process ${duration(run.processMs)})`;
const memory = (work, { megabytes }, most) => ({
  work,
  measured: `${megabytes} MB`,
  target: `${most} MB`,
  met: megabytes < most,
});

function scaling(db) {
  const hours = (count) =>
    warm(db, 5, 'grid-day', { 'demand.minutes': 60 * count, 'tasks.random': 200 * count, budget: 5000 * count });
  const [short, long] = [hours(2), hours(20)];
  const measured = `${duration(long)} against ${duration(short)}: ${(long / short).toFixed(1)} times`;
  return { work: 'Twenty hours of grid-day against two, warm', measured, target: '12 times', met: long <= 12 * short };
}

function onSharedData(db) {
  const day = wholeProcess(db, 1, campaignFile('grid-day'));
  const rush = ['rbc', 'reserve'].map((mechanism) => {
    const run = wholeProcess(db, 3, campaignFile('rush-hour'), '--set', `mechanism=${mechanism}`);
    return within(`rush-hour, ${mechanism}, simulation`, run.simulationMs, 1000, around(run));
  });
  wholeProcess(db, 1, campaignFile('paper-low'));
  return [
    within('grid-2h, simulation, warm', warm(db, 21, 'grid-2h'), 15),
    within('grid-day, simulation', day.simulationMs, 10_000, around(day)),
    ...rush,
    within('paper-low, whole process', wholeProcess(db, 7, campaignFile('paper-low')).processMs, 1000),
    scaling(db),
  ];
}

/** Rush hour's size on 60,000 junctions. One trip in ten crosses the city; the others stay within 12 blocks each way. */
function onLargeNetwork(db) {
  const [columns, rows] = [200, 300];
  const roads = gridRoads(columns, rows);
  const random = randomStream(1, 'large network');
  const near = (at, size) => Math.max(0, Math.min(size - 1, at + random.below(25) - 12));
  const trips = Array.from({ length: 33_000 }, (_, trip) => {
    const [column, row] = [random.below(columns), random.below(rows)];
    const to = trip % 10 === 0 ? random.below(columns * rows) : near(row, rows) * columns + near(column, columns);
    return [parseDateTime(`${TOWN_DATE} 08:00`) + random.below(7200), row * columns + column, to];
  });
  saveRoads(db, roads, source('large', 'roads.csv'));
  addTrips(db, 'large', roads, trips);
  const size = { fleet: { typeA: 4500, typeB: 500 }, budget: 25_000, 'tasks.random': 1000 };
  const file = scratchPath('large.json');
  writeFileSync(
    file,
    JSON.stringify(townCampaign({ city: 'large', 'demand.minutes': 120, 'demand.historyDates': [], ...size })),
  );
  const run = wholeProcess(db, 1, file);
  return [within('60,000 nodes, whole process', run.processMs, 30_000), memory('60,000 nodes, peak memory', run, 1500)];
}

export default async function () {
  const db = openWorkspace(hasData ? await workspaceWith('manhattan and grid') : scratchPath());
  try {
    const skipped = plain('The benchmark campaigns', NO_DATA);
    return [...(hasData ? onSharedData(db) : [skipped]), ...onLargeNetwork(db)];
  } finally {
    db.close();
  }
}
