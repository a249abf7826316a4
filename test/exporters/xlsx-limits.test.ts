import { read } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { xlsxChunks } from '../../src-main/exporters/formats/xlsx.ts';

const row = (...cells) => ({ cells, styles: cells.map(() => ({ kind: 'text', look: 'plain' })) });
const workbook = (rows, total) =>
  Buffer.concat([
    ...xlsxChunks([{ name: 'Ledger', widths: [9], header: row('name'), rows, total, filterable: true }], ''),
  ]);

test('a text too long for a cell is cut after a whole character, and says so', () => {
  const [fits, long] = ['<'.repeat(32_767), '🚕'.repeat(20_000)];
  const { A2, A3, A4 } = read(workbook([row(fits), row(long), row(`x${long}`)])).Sheets.Ledger;
  expect(A2.v).toBe(fits);
  for (const { v } of [A3, A4]) {
    expect(v.length).toBeLessThanOrEqual(32_767);
    expect(v).toMatch(/^x?(🚕){16000,}… \[cut from 40,00\d characters/u);
  }
});

test('a sheet is refused if its rows, with header and total, are more than a spreadsheet holds', () => {
  expect(() => workbook(Array(1_048_574).fill(row()), row('Total'))).toThrow(/"Ledger".*1,048,576 rows.*CSV/);
});
