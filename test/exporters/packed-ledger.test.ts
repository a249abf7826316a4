/** The ledger as the console reads it, in stretches of columns, against the lines that the exports read. */
import { expect, test } from 'vitest';
import { packLedger, readLedger } from '../../src-main/store/runs/ledger.ts';
import { lineMaker, unpackLedger } from '../../src-shared/results/ledger.ts';
import { exportSetting } from './setting.ts';

const { db, service, runs } = exportSetting();

const lineOf = async (runId) => lineMaker(runId, (await service.call('exports.ledgerSheet', { runId })).budgetChanges);

test.each(Object.keys(runs))('the %s run’s ledger is the same in stretches of any length', async (name) => {
  const { runId } = runs[name];
  const lines = [...readLedger(db, runId)];
  expect(lines.length > 2).toBe(name !== 'empty');
  for (const count of [1, 2, lines.length || 1, lines.length + 1]) {
    const from = async (line) => packLedger(db, runId, line, count);
    expect(await unpackLedger(await from(1), await lineOf(runId), from)).toEqual(lines);
  }
});

test('the service gives the rest of a ledger from a line on, and names a run that is not there', async () => {
  const { runId } = runs.awkward;
  const from = (line) => service.call('exports.ledgerFrom', { runId, line });
  expect(await unpackLedger(packLedger(db, runId, 1, 2), await lineOf(runId), from)).toEqual([
    ...readLedger(db, runId),
  ]);
  await expect(service.call('exports.ledgerFrom', { runId: 99, line: 1 })).rejects.toThrow(/run 99/i);
});
