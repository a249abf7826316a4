/** Each table is read back by a reader that shares no code with its writer, and set against SQL on the store. */
import * as SheetJs from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { csvChunks } from '../../src-main/exporters/formats/csv.ts';
import { cli, cliJson } from '../support/cli.ts';
import { addRun, NAMES } from './runs.ts';
import { cents, exportSetting } from './setting.ts';

const { path, folder, db, service, runs, exported, stored } = exportSetting();

const LINES = 'FROM payments JOIN run_tasks USING (run_id, task_id) WHERE run_id = ?';
const SUMS =
  'count(line), total(metres), total(valuation), total(payment), total(dedicated_cost), total(dedicated_cost - payment)';
const SUM_COLUMNS = 'awards distance_km valuation payment dedicated_cost saving';

/** For each export: the columns to compare, and the query that gives them in cents and metres. */
const EXPECTED = {
  ledger: [
    'line run_id cycle auction_id time driver_id task_id task_name distance_km bid_per_km valuation cap payment dedicated_cost saving budget_left',
    `SELECT line, run_id, cycle, 'R' || run_id || '-C' || cycle, datetime(time, 'unixepoch'), driver_id, task_id, name, metres,
      bid_per_km, valuation, cap, payment, dedicated_cost, dedicated_cost - payment, budget_left ${LINES} ORDER BY line`,
  ],
  'driver-totals': [
    `driver_id ${SUM_COLUMNS}`,
    `SELECT driver_id, ${SUMS} ${LINES} GROUP BY driver_id ORDER BY length(driver_id), driver_id`,
  ],
  'task-totals': [
    `task_id task_name ${SUM_COLUMNS}`,
    `SELECT iif(task_id LIKE 'gate%', 'gate', task_id) id, name, ${SUMS} ${LINES} GROUP BY id ORDER BY min(line)`,
  ],
  'cycle-totals': [
    'cycle awards payment saving budget_change budget_left',
    'SELECT cycle, awards, spent, saving, budget_change, budget_left FROM cycles WHERE run_id = ? ORDER BY cycle',
  ],
  'leftover-tasks': [
    'task_id task_name outcome dedicated_cost',
    `SELECT task_id, name, outcome, dedicated_cost FROM run_tasks LEFT JOIN payments USING (run_id, task_id)
      WHERE run_id = ? AND line IS NULL AND outcome != 'withdrawn' ORDER BY position`,
  ],
  'trip-earnings': [
    'driver_id trips trip_earnings',
    'SELECT driver_id, trips, trip_earnings FROM run_drivers WHERE run_id = ? ORDER BY vehicle',
  ],
  tasks: [
    'task_id task_name outcome dedicated_cost cycle driver_id payment',
    `SELECT task_id, name, outcome, dedicated_cost, cycle, driver_id, payment
      FROM run_tasks LEFT JOIN payments USING (run_id, task_id) WHERE run_id = ? ORDER BY position`,
  ],
};

const TEXT = /^(auction_id|driver_id|task_id|task_name|outcome|time|start|item|description|currency|vehicle_type)$/;

function inStoreUnits(column, value) {
  if (value === null || value === undefined || TEXT.test(column)) return value ?? null;
  expect(value, column).toBeTypeOf('number');
  if (column === 'distance_km') return Math.round(1000 * value);
  return /^(line|run_id|cycle|awards|trips)$/.test(column) ? value : cents(value);
}

function readCsv({ bytes }, delimiter = ',') {
  const number = delimiter === ',' ? /^-?\d+(\.\d+)?$/ : /^-?\d+(,\d+)?$/;
  const cast = (value, { header, column }) => {
    if (header || value === '') return value || null;
    // The rule that the manual gives for undoing the guard.
    if (TEXT.test(column)) return value.replace(/^'(?='*\s*[=+\-@])/, '');
    return number.test(value) ? Number(value.replace(',', '.')) : value;
  };
  return parse(bytes, { bom: true, columns: true, delimiter, cast });
}

/** Up to the empty row that sets the total off. */
function sheetRecords(sheet) {
  const [header, ...rows] = SheetJs.utils.sheet_to_json(sheet, { header: 1, blankrows: true });
  const end = rows.findIndex((row) => row.length === 0);
  const value = (name, r, c) => {
    const cell = sheet[SheetJs.utils.encode_cell({ r, c })];
    // A time must be a number that is shown as a time.
    return name === 'time' ? cell.t === 'n' && cell.w : cell?.v;
  };
  return (end < 0 ? rows : rows.slice(0, end)).map((_, row) =>
    Object.fromEntries(header.map((name, column) => [name, value(name, row + 1, column)])),
  );
}

const readBook = ({ bytes }) => SheetJs.read(bytes, { cellNF: true });
const snakeCased = (record) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key.replace(/[A-Z]/g, '_$&').toLowerCase(), value]));

const READERS = {
  csv: ['t.csv', {}, readCsv],
  'csv with semicolons': ['t.csv', { csv: { semicolons: true } }, (file) => readCsv(file, ';')],
  xlsx: ['t.xlsx', {}, (file) => sheetRecords(Object.values(readBook(file).Sheets)[0])],
  json: ['t.json', {}, ({ text }) => (JSON.parse(text).lines ?? JSON.parse(text).rows).map(snakeCased)],
};

function expectAsStored(kind, run, records) {
  const [columns, query] = EXPECTED[kind];
  const found = records.map((record) => columns.split(' ').map((column) => inStoreUnits(column, record[column])));
  expect(found).toEqual(stored(query, run));
}

test('the runs hold the awkward cases', () => {
  const names = stored(`SELECT name ${LINES}`, runs.awkward).flat();
  expect(names).toEqual(expect.arrayContaining(NAMES));
  expect(stored(`SELECT line ${LINES} AND payment < 0`, runs.deficit)).not.toEqual([]);
  expect(runs.deficit.remainingBudget).toBeLessThan(0);
  expect(runs.empty.tasksAwarded).toBe(0);
});

describe.each(Object.entries(READERS))('as %s', (_, [name, options, read]) => {
  test.each(Object.keys(EXPECTED))('%s agrees with the store to the cent', async (kind) => {
    for (const run of Object.values(runs)) {
      const file = await exported(kind, run, name, options);
      const records = read(file);
      expectAsStored(kind, run, records);
      expect(file.rows).toBe(records.length);
      expect(records.filter(({ currency }) => currency !== run.currency)).toEqual([]);
    }
  });

  test('the reconciliation adds up, and a deficit shows as one', async () => {
    const lines = async (run) =>
      read(await exported('reconciliation', run, name, options)).map((line) => [line.description, cents(line.amount)]);
    const paid = (run) => stored(`SELECT sum(payment) ${LINES}`, run)[0][0];
    const left = 90_010 + 25_035 - 4020 - paid(runs.awkward);
    expect(await lines(runs.awkward)).toEqual([
      ['Opening budget', 90_010],
      ['Budget raised in cycle 3', 25_035],
      ['Budget cut in cycle 6', -4020],
      ['Less payments to drivers', -paid(runs.awkward)],
      ['Budget left', left],
      ['Balance recorded by the run', left],
      ['Difference: none', 0],
    ]);
    expect(await lines(runs.deficit)).toContainEqual(['Deficit', 5000 - paid(runs.deficit)]);
  });
});

describe('CSV', () => {
  test('starts with a byte-order mark that touches no column a script needs', async () => {
    const { bytes, text } = await exported('ledger', runs.awkward, 'l.csv');
    expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
    const [first] = parse(text, { bom: false, columns: true });
    expect(first).toMatchObject({ run_id: '1', cycle: '1', time: '2024-03-04 08:04:30' });
  });

  test('has no cell that a spreadsheet would take for a formula, but leaves negative amounts alone', async () => {
    const cells = async (run) => parse((await exported('ledger', run, 'l.csv')).bytes, { bom: true }).flat();
    const suspect = [...(await cells(runs.awkward)), ...(await cells(runs.deficit))].filter((cell) =>
      /^\s*[=+\-@]/.test(cell),
    );
    expect(suspect.length).toBeGreaterThan(0);
    for (const cell of suspect) expect(cell).toMatch(/^-\d+\.\d\d$/);
  });

  test('is exact when plain', async () => {
    const { text } = await exported('ledger', runs.awkward, 'l.csv', { csv: { plain: true } });
    expect(text.startsWith('line,')).toBe(true);
    expect(parse(text, { columns: true }).map((row) => row.task_name)).toEqual(expect.arrayContaining(NAMES));
  });

  test('reads its rows only as it is read itself', () => {
    let made = 0;
    const rows = (function* () {
      while (made < 100_000) yield [made++];
    })();
    const [header, first] = csvChunks([{ name: 'n', kind: 'number' }], rows, { plain: true });
    expect(header + first.slice(0, 6)).toBe('n\r\n0\r\n1\r\n');
    expect(made).toBeLessThan(1000);
  });
});

describe('the ledger as a workbook', () => {
  test('has typed cells, text ids, frozen headers, well-formed parts and no formula', async () => {
    const file = await exported('ledger', runs.awkward, 'l.xlsx');
    const [{ data }] = await readWorkbook(file.file);
    const cell = (column) => data[1][data[0].indexOf(column)];
    expect(Math.abs(cell('time') - Date.UTC(2024, 2, 4, 8, 4, 30))).toBeLessThan(2);
    expect(cell('task_id')).toMatch(/^00\d$/);
    expect(cell('payment')).toBeTypeOf('number');
    expect(readBook(file).Sheets.Ledger.M2.z).toMatch(/^#,##0\.00/);

    const parts = Object.entries(unzipSync(file.bytes)).map(([name, bytes]) => [name, strFromU8(bytes)]);
    for (const [, xml] of parts) new SaxesParser({ xmlns: true }).write(xml).close();
    const sheets = parts.filter(([name]) => name.includes('worksheets/'));
    expect(sheets).toHaveLength(7);
    for (const [, xml] of sheets) {
      expect(xml).toMatch(/<pane ySplit="1"[^>]*state="frozen"/);
      expect(xml).not.toMatch(/<f[ >]/);
    }
  });

  test.each(Object.keys(runs))('holds the totals and the reconciliation of the %s run', async (which) => {
    const run = runs[which];
    const { Sheets } = readBook(await exported('ledger', run, 'l.xlsx'));
    const rowsOf = (name) => SheetJs.utils.sheet_to_json(Sheets[name], { header: 1 });
    const sheets = { 'By driver': 'driver-totals', 'By task': 'task-totals', 'By cycle': 'cycle-totals' };
    for (const [name, kind] of Object.entries(sheets)) {
      expectAsStored(kind, run, sheetRecords(Sheets[name]));
      expect(rowsOf(name).at(-1)[rowsOf(name)[0].indexOf('payment')]).toBe(run.spent);
    }
    expectAsStored('leftover-tasks', run, sheetRecords(Sheets['Leftover tasks']));
    expect(Object.fromEntries(rowsOf('Reconciliation'))).toMatchObject({
      [run.remainingBudget < 0 ? 'Deficit' : 'Budget left']: run.remainingBudget,
      'Campaign cost': run.campaignCost,
    });
    expect(Object.fromEntries(rowsOf('About'))).toMatchObject({ Campaign: run.name, Currency: run.currency });
    expect(JSON.stringify(Object.keys(Sheets).map(rowsOf))).not.toContain('trip_earnings');
  });
});

test('the ledger as JSON holds the totals and the reconciliation', async () => {
  for (const run of Object.values(runs)) {
    const json = JSON.parse((await exported('ledger', run, 'l.json')).text);
    const lists = {
      byDriver: 'driver-totals',
      byTask: 'task-totals',
      byCycle: 'cycle-totals',
      leftoverTasks: 'leftover-tasks',
    };
    for (const [key, kind] of Object.entries(lists)) expectAsStored(kind, run, json[key].map(snakeCased));
    expect(json).toMatchObject({
      simulated: true,
      currency: run.currency,
      total: { awards: run.tasksAwarded, payment: run.spent, saving: run.socialSurplus },
      reconciliation: {
        balanced: true,
        budgetLeft: run.remainingBudget,
        deficit: Math.max(0, -run.remainingBudget),
        campaignCost: run.campaignCost,
      },
    });
    expect(json).toMatchObject(await service.call('exports.totals', { runId: run.runId }));
  }
});

test('tasks as GeoJSON are points, longitude first, with their outcome', async () => {
  const { type, features } = JSON.parse((await exported('tasks', runs.awkward, 't.geojson')).text);
  expect(type).toBe('FeatureCollection');
  expectAsStored(
    'tasks',
    runs.awkward,
    features.map(({ properties }) => snakeCased(properties)),
  );
  const places = stored('SELECT lon, lat FROM run_tasks WHERE run_id = ? ORDER BY position', runs.awkward);
  expect(features.map(({ geometry }) => geometry)).toEqual(
    places.map((coordinates) => ({ type: 'Point', coordinates })),
  );
});

test('a repeating task’s visits add up, but a task that is only named like a visit stays apart', async () => {
  const far = { lon: 10.01, lat: 40.03 };
  const points = [
    { id: 'gate', ...far, repeatMinutes: 10 },
    { id: 'dock', ...far },
    { id: 'dock#2', ...far, lon: 10.02 },
  ];
  const run = addRun(db, { tasks: { points }, 'fleet.typeB': 30, mechanism: 'rbc' });
  const { byTask } = await service.call('exports.totals', { runId: run.runId });
  expect(Object.fromEntries(byTask.map(({ taskId, awards }) => [taskId, awards]))).toEqual({
    gate: 6,
    dock: 1,
    'dock#2': 1,
  });
});

test('a ledger of thousands of lines arrives whole', async () => {
  const run = addRun(db, { 'fleet.typeB': 600, 'tasks.random': 2600, budget: 200_000, mechanism: 'rbc' });
  expect(run.tasksAwarded).toBeGreaterThan(2000);
  for (const [name, options, read] of [READERS.csv, READERS.xlsx, READERS.json]) {
    const records = read(await exported('ledger', run, name, options));
    expect(records.map((line) => [line.line, cents(line.payment)])).toEqual(
      stored(`SELECT line, payment ${LINES} ORDER BY line`, run),
    );
  }
});

describe('filters', () => {
  test.each([
    [{ driver: 'B2' }, "driver_id = 'B2'"],
    [{ fromCycle: 2, toCycle: 4 }, 'cycle BETWEEN 2 AND 4'],
    [{ task: '000' }, "task_id = '000'"],
    [{ task: 'gate' }, "task_id LIKE 'gate%'"],
    [{ driver: 'B2', fromCycle: 2 }, "driver_id = 'B2' AND cycle >= 2"],
  ])('%j narrows the lines and totals, and leaves the reconciliation whole', async (filter, where) => {
    const json = JSON.parse((await exported('ledger', runs.awkward, 'f.json', { filter })).text);
    expect(json.lines.map(({ line }) => [line])).toEqual(
      stored(`SELECT line ${LINES} AND ${where} ORDER BY line`, runs.awkward),
    );
    expect([[cents(json.total.payment)]]).toEqual(stored(`SELECT sum(payment) ${LINES} AND ${where}`, runs.awkward));
    expect(json).toMatchObject({ filter, reconciliation: { payments: runs.awkward.spent, balanced: true } });
  });

  test.each([
    ['ledger', 'l.csv', { filter: { driver: 'b2' } }, 'has no driver "b2". Did you mean "B2"?'],
    ['ledger', 'l.csv', { filter: { task: 'gaet' } }, 'Did you mean "gate"?'],
    ['ledger', 'l.csv', { filter: { fromCycle: 13 } }, 'its last is 12'],
    ['ledger', 'l.csv', { filter: { fromCycle: 5, toCycle: 2 } }, 'is after the last'],
    ['reconciliation', 'l.csv', { filter: { driver: 'B2' } }, 'takes no filter'],
    ['ledger', 'l.pdf', {}, 'must end in .csv, .xlsx or .json'],
    ['report', 'l.html', { format: 'csv' }, 'written as .html, not .csv'],
  ])('%s to %s with %j is refused', async (kind, name, more, message) => {
    await expect(exported(kind, runs.awkward, name, more)).rejects.toThrow(message);
  });
});

test('the format follows the name that the user chose, not the path that the host writes to', async () => {
  const target = service.grant(`${folder}/upload-1`, 'write', 'LEDGER.XLSX');
  expect(await service.call('exports.write', { runId: 1, kind: 'ledger', target })).toMatchObject({ format: 'xlsx' });
});

test('the command line passes its filter and CSV options on, and names a missing run', async () => {
  const out = `${folder}/cli.csv`;
  const flags = ['--driver', 'B2', '--from-cycle', 2, '--to-cycle', 3, '--semicolons', '--plain'];
  const printed = await cliJson(path, ['export', 'ledger', 1, '--out', out, ...flags]);
  const options = { filter: { driver: 'B2', fromCycle: 2, toCycle: 3 }, csv: { semicolons: true, plain: true } };
  const same = await exported('ledger', runs.awkward, 'same.csv', options);
  expect(printed).toEqual({
    file: out,
    format: 'csv',
    rows: same.rows,
    selection: 'driver B2, cycles 2 to 3',
    bytes: same.bytes.length,
  });
  expect(await cli(path, ['export', 'ledger', 99, '--out', out])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no run 99'),
  });
});
