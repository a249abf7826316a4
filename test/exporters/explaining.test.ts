/** Exports that explain themselves: the search, the running balance, the statements' sums and the reasons for unsold tasks. */
import { parse as parseHtml } from 'node-html-parser';
import papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { taskStory, unsoldTasks } from '../../src-main/exporters/tables/unsold.ts';
import { EXPORT_KINDS } from '../../src-shared/results/exports.ts';
import { workspaceFrom } from '../fixtures/files.ts';
import { recompute } from '../support/calculator.ts';
import { cli } from '../support/cli.ts';
import { scratchWorkspace } from '../support/scratch.ts';
import { townOrders } from '../support/work-orders.ts';
import { addRun } from './runs.ts';
import { cents, exportSetting } from './setting.ts';

const { db, path, folder, service, runs, exported } = exportSetting();
const rowsOf = async (run, more) =>
  papa.parse((await exported('ledger', run, 'ledger.csv', more)).text, { header: true, skipEmptyLines: true }).data;
const orders = addRun(db, { tasks: { points: townOrders(24) } });

test.each(['broadway', '1 AVENUE', 'wo-roads-202561', 'west 141', 'ÉCOLIERS', 'b2', '-c2', '08:04'])(
  'a search for %s keeps the lines with that text in any column, and the file says so',
  async (search) => {
    const holds = (cell) => cell.replace(/ +/g, ' ').toUpperCase().includes(search.toUpperCase());
    const all = await rowsOf(orders);
    const wanted = all.filter((row) => Object.values(row).some(holds));
    expect(wanted.length).toBeGreaterThan(0);
    expect(wanted.length).toBeLessThan(all.length);
    const filter = `Filtered: lines with "${search}"`;
    expect(await rowsOf(orders, { filter: { search } })).toEqual(wanted.map((row) => ({ ...row, filter })));
  },
);

test('a search is plain text, and one that finds nothing is no error', async () => {
  for (const search of ['%', '.*', 'W_ST']) expect(await rowsOf(orders, { filter: { search } })).toEqual([]);
  const { stdout } = await cli(path, [
    'export',
    'ledger',
    orders.runId,
    '--search',
    'nowhere',
    '--out',
    `${folder}/none.csv`,
  ]);
  expect(stdout).toContain('0 payments. Filtered: lines with "nowhere".');
});

test('each row’s balance follows from the one before, also over cycles that paid nothing', async () => {
  const actions = [
    [1, 10],
    [3, 250.35],
    [4, -40.2],
    [12, 5],
  ].map(([cycle, change]) => ({ type: 'budget', cycle, change }));
  const points = townOrders(8).map((point, at) => ({ ...point, release: at < 3 ? '08:00' : '08:25' }));
  const rows = await rowsOf(addRun(db, { actions, tasks: { points } }));
  let left = 60_000;
  for (const row of rows) expect(cents(row.budget_left)).toBe((left += cents(row.budget_change) - cents(row.payment)));
  expect(rows.map((row) => row.budget_change).filter(Number)).toEqual(['10.00', '210.15']);
});

test('an export holds the rows that were announced', async () => {
  for (const kind of EXPORT_KINDS.filter((each) => /ledger|totals|tasks|statements|earnings/.test(each))) {
    const { rows } = await service.call('exports.contents', { runId: runs.awkward.runId, kind });
    expect((await exported(kind, runs.awkward, kind === 'statements' ? 'a.html' : 'a.csv')).rows, kind).toBe(rows);
  }
});

test('a statement’s sums give its payments, and the command line prints the same sums', async () => {
  for (const run of [runs.awkward, runs.deficit, orders]) {
    const sums = parseHtml((await exported('statements', run, 'all.html')).text).querySelectorAll('.working');
    const paid = sums.map((sum) => [
      /\d+/.exec(sum.text)[0],
      recompute(sum.querySelectorAll('li').map(({ text }) => text)),
    ]);
    const ledger = await rowsOf(run);
    expect(Object.fromEntries(paid)).toEqual(Object.fromEntries(ledger.map((row) => [row.line, cents(row.payment)])));
  }
  const { stdout } = await cli(path, ['show', orders.runId, '--cycle', 1]);
  const first = parseHtml((await exported('statements', orders, 'one.html', { filter: { toCycle: 1 } })).text);
  expect(stdout.match(/(?<=^ {2})\w[\w ]+: .+ = .+/gm)).toEqual(
    first.querySelectorAll('.working li').map(({ text }) => text),
  );
});

describe('unsold tasks', () => {
  const tasks = (count, more = {}) => ({ points: townOrders(count).map((point) => ({ ...point, ...more })) });

  test.each([
    ['no-budget', { tasks: tasks(20), budget: 100 }],
    ['no-budget', { tasks: tasks(20), budget: 100, mechanism: 'rbc' }],
    ['no-driver', { tasks: tasks(20), 'fleet.typeB': 0 }],
    ['no-driver', { tasks: tasks(20), 'release.minIdleDrivers': 11 }],
    ['no-driver', { tasks: tasks(40), 'fleet.typeB': 2, budget: 5000 }],
    ['queue', { tasks: tasks(40), budget: 5000, mechanism: 'rbc', 'release.tasksPerCycle': 1 }],
  ])('%s is found, and its remedy sells more', (reason, changes) => {
    const run = addRun(db, changes);
    const { reasons, tasks: left } = unsoldTasks(db, run.runId);
    expect(left).toHaveLength(run.tasks - run.tasksAwarded);
    expect(reasons[0].reason).toBe(reason);
    const [{ setting, value }] = reasons[0].advice.remedies;
    expect(addRun(db, { ...changes, [setting]: value }).tasksAwarded).toBeGreaterThan(run.tasksAwarded);
  });

  test.each([
    ['too-dear', { tasks: tasks(5), 'sensing.dedicatedPerKm': 0.1 }],
    ['too-dear', { tasks: tasks(3), 'sensing.dedicatedPerKm': 0.1, mechanism: 'vcg', 'fleet.typeA': 90 }],
    ['deadline', { tasks: tasks(5, { deadline: '08:02' }) }],
    ['deadline', { tasks: tasks(1, { deadline: '08:04:31' }) }],
    ['window', { tasks: tasks(5, { release: '08:59' }) }],
    ['held', { tasks: tasks(1), actions: [{ type: 'hold', cycle: 1, tasks: [townOrders(1)[0].id] }] }],
  ])('%s is the only reason where nothing else stands in the way', (reason, changes) => {
    expect(unsoldTasks(db, addRun(db, changes).runId).reasons).toMatchObject([
      { reason, tasks: changes.tasks.points.length },
    ]);
  });

  test('a story gathers the auctions that went alike', () => {
    const [{ id }] = townOrders(1);
    const actions = [{ type: 'budget', cycle: 4, change: 500 }];
    const { runId } = addRun(db, { tasks: tasks(1), budget: 1, actions, 'fleet.typeA': 90 });
    expect(taskStory(db, runId, id)).toMatchObject([
      { seconds: 0, cycles: [] },
      { cycles: [1, 2, 3], sentence: expect.stringContaining('did not fit') },
      { cycles: [4], sentence: expect.stringContaining('won it') },
      { sentence: 'Done.' },
    ]);
    expect(() => taskStory(db, runId, 'T9')).toThrow('has no task "T9"');
  });

  test('runs of the first format have their reasons too', () => {
    const old = scratchWorkspace(workspaceFrom('format-1'));
    const left = old
      .prepare("SELECT run_id, count(*) FROM run_tasks WHERE outcome IN ('unsold', 'expired') GROUP BY 1")
      .raw()
      .all();
    expect(left.length).toBeGreaterThan(0);
    for (const [runId, count] of left) {
      expect(unsoldTasks(old, runId).reasons.reduce((sum, each) => sum + each.tasks, 0)).toBe(count);
    }
  });
});
