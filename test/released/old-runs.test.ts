/** Runs that the first release stored, read by a version that has more settings, figures and fields. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { changedFields } from '../../src-main/service/runs/differences.ts';
import { reproduceRun } from '../../src-main/service/runs/reproduce.ts';
import { fixture, workspaceFrom } from '../fixtures/files.ts';
import { scratchPath, scratchService, scratchWorkspace } from '../support/scratch.ts';

const { run: recorded, ledger } = JSON.parse(fixture('format-1.json')).runs.at(-1);
const db = scratchWorkspace(workspaceFrom('format-1'));
const service = scratchService(db.name);

async function exported(name, file, input) {
  const path = scratchPath(file);
  await service.call(name, { runId: 1, target: service.grant(path, 'write'), ...input });
  return readFileSync(path, 'utf8');
}

test('settings and summary are given just as they were stored', async () => {
  const { campaign, summary } = await service.call('runs.get', { runId: 1 });
  expect({ campaign, summary }).toEqual({ campaign: recorded.campaign, summary: recorded.summary });
  expect(JSON.parse(await exported('exports.campaign', 'campaign.json'))).toEqual(recorded.campaign);
});

test('the report lists no setting that came later', async () => {
  const report = await exported('exports.write', 'report.html', { kind: 'report', audit: false });
  expect(report).toContain('Tasks per cycle');
  expect(report).not.toMatch(/NaN|undefined|Cost per van|Urgent tasks/i);
});

test('a branch has the same ledger up to its first action', async () => {
  const { runId } = await service.call('runs.branch', { runId: 1, actions: [{ type: 'budget', cycle: 3, change: 5 }] });
  const before = ledger.filter(({ cycle }) => cycle < 3).map((line) => ({ ...line, runId }));
  expect(before).not.toEqual([]);
  expect(await service.call('runs.ledger', { runId, filter: { toCycle: 2 } })).toMatchObject(before);
});

test('a field that a run did not record is no difference, and one that it did record is', () => {
  const now = { payment: 5, emptyKm: 2, award: { driver: 'B1', van: 3 }, history: [1, 2] };
  expect(changedFields({ payment: 5, emptyKm: null, award: { driver: 'B1' } }, now)).toEqual([]);
  expect(changedFields({ payment: 0, gone: 1, award: { driver: 'B2' }, history: [1] }, now)).toEqual([
    'payment was 0, now 5',
    'gone was 1, now absent',
    'award.driver was B2, now B1',
    'history had 1 entries, now 2',
  ]);
});

test.each([
  ['runs', 'summary', "json_set(summary, '$.meanWaitSeconds', 1)", /^Mean wait was 1\.0 s, now \d/],
  ['cycles', 'idle_drivers', '77', /^Cycle 1: idleDrivers was 77, now \d/],
  ['run_tasks', 'lon', '11', /^Task 007: lon was 11, now 10\.008/],
  ['run_drivers', 'trip_earnings', '1', /^Driver A1: tripEarnings was 0\.01, now /],
  ['auctions', 'trace', '(SELECT trace FROM auctions WHERE run_id = 2)', /^The auction of cycle 1: /],
])('verify finds a change in %s that leaves the ledger alone', async (table, column, value, words) => {
  const altered = scratchWorkspace(workspaceFrom('format-1'));
  const where = table === 'runs' ? 'id = 1' : 'run_id = 1';
  altered.exec(`DROP TRIGGER ${table}_no_update; UPDATE ${table} SET ${column} = ${value} WHERE ${where}`);
  const found = reproduceRun({ db: altered, progress() {} }, 1);
  expect(found).toMatchObject({ identical: false, ledgerIdentical: true });
  expect(found.differences[0]).toMatch(words);
  expect(found.sentence).toContain('the same ledger, but differs elsewhere');
});
