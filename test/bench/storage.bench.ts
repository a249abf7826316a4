/** Large runs from command to stored run, in turns with the first release: their time, memory and room on disk. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { dataFile, hasData, NO_DATA, sharedFile } from '../support/shared-data.ts';
import { duration } from './measure.ts';
import { bothBuilds, RELEASE } from './released-build.ts';

const DATES = 30;
const DAY = '2024-01-02';

const run = (settings) => [
  ...['run', sharedFile('campaigns/grid-day.json')],
  ...Object.entries(settings).flatMap(([path, value]) => ['--set', `${path}=${value}`]),
];

const importing = (trips) => [
  ['import', 'roads', dataFile('grid/nodes.csv'), '--edges', dataFile('grid/edges.csv'), '--city', 'grid'],
  ['import', 'trips', ...trips, '--city', 'grid'],
];

function row(work, [today, released], most, words) {
  const measured = `${words(today)} (${RELEASE}: ${words(released)})`;
  return { work, measured, target: words(most), met: today <= most };
}

const both = ({ today, released }, key) => [today[key], released[key]];
const megabytes = (amount) => `${amount.toFixed(amount < 100 ? 1 : 0)} MB`;
const ledgerRow = (work, same) => ({ work, measured: same ? 'the same' : 'different', target: 'the same', met: same });

function manyTasks(folder) {
  const inTurns = bothBuilds(folder, 'day', importing([dataFile('grid/trips-day.csv.gz')]));
  const size = { 'demand.minutes': 1200, 'demand.requests': 20_000, 'fleet.typeA': 120, 'fleet.typeB': 20 };
  const [few, many] = [800, 8000].map((tasks) =>
    inTurns(3, ...run({ ...size, mechanism: 'reserve', 'tasks.random': tasks, budget: 25 * tasks })),
  );
  const times = (key) => ['today', 'released'].map((build) => many[build][key] / few[build][key]);
  const ratio = (value) => `${value.toFixed(1)} times`;
  const plain = (work, turns) => ({ ...row(work, both(turns, 'ms'), 0, duration), target: '', met: null });
  return [
    plain('reserve, 800 tasks', few),
    plain('reserve, 8,000 tasks', many),
    row('reserve, 8,000 tasks against 800', times('ms'), 3, ratio),
    row('The same in processor time', times('cpuMs'), 3, ratio),
    row('reserve, 8,000 tasks, stored', both(many, 'storedMegabytes'), 15, megabytes),
    ledgerRow('reserve, both ledgers', few.sameLedger && many.sameLedger),
  ];
}

function manyDates(folder) {
  const text = gunzipSync(readFileSync(dataFile('grid/trips-day.csv.gz'))).toString();
  const files = Array.from({ length: DATES }, (_, later) => {
    const date = new Date(Date.parse(DAY) + later * 86_400_000).toISOString().slice(0, 10);
    const file = join(folder, `${date}.csv`);
    writeFileSync(file, text.replaceAll(DAY, date));
    return file;
  });
  const turns = bothBuilds(folder, 'month', importing(files))(1, ...run({ 'demand.minutes': DATES * 1440 }));
  return [
    row('30 dates, whole process', both(turns, 'ms'), turns.released.ms / 2, duration),
    row('30 dates, peak memory', both(turns, 'megabytes'), 700, megabytes),
    row('30 dates, stored', both(turns, 'storedMegabytes'), 100, megabytes),
    ledgerRow('30 dates, ledger', turns.sameLedger),
  ];
}

export default function () {
  if (!hasData) return [{ work: 'Large runs', measured: NO_DATA, target: '', met: null }];
  const folder = mkdtempSync(join(tmpdir(), 'curbsense-bench-'));
  try {
    return [...manyTasks(folder), ...manyDates(folder)];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
