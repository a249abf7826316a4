import { describe, expect, test } from 'vitest';
import { nextTick, ref } from 'vue';
import { chartCsv } from '../../src-renderer/components/chart/chart-files.ts';
import { sortRows } from '../../src-renderer/lib/columns.ts';
import { fileName, formatDuration, formatPercent } from '../../src-renderer/lib/format.ts';
import { idParts, shortId } from '../../src-renderer/lib/id-parts.ts';
import { useResource } from '../../src-renderer/lib/resource.ts';
import { readNumber } from '../../src-renderer/lib/typed-number.ts';

test('a typed number is never misread', () => {
  expect(['1,250.5', ' 12 ', '.5', '3.', '-4', ''].map(readNumber)).toEqual([1250.5, 12, 0.5, 3, -4, undefined]);
  for (const text of ['2,5', '0,500', '1.250,50', '1e3', '0x10', '-', '.', '9'.repeat(400)])
    expect(readNumber(text)).toBe(text);
});

test('a rate that falls short of all, or exceeds none, is not rounded to it', () => {
  expect([0, 0.00001, 0.977, 0.99999, 1].map((rate) => formatPercent(rate))).toEqual([
    '0%',
    '0.1%',
    '97.7%',
    '99.9%',
    '100%',
  ]);
});

test('durations carry over into the next unit', () => {
  expect([45, 59.6, 93, 7199].map(formatDuration)).toEqual(['45 s', '1 min', '1 min 33 s', '2 h']);
});

test('no title makes a file name that is a path', () => {
  expect(['../../Zürich: Q1', '***'].map((title) => fileName(title, 'csv'))).toEqual([
    'zürich-q1.csv',
    'curbsense.csv',
  ]);
});

test('rows sort as people count, keep their order on ties, and put blanks last', () => {
  const rows = ['B10', null, 'B2', 'A7', 'B2'].map((id, at) => ({ id, at }));
  const order = (descending) => sortRows(rows, { key: 'id', label: '' }, descending).map(({ at }) => at);
  expect(order(false)).toEqual([3, 2, 4, 0, 1]);
  expect(order(true)).toEqual([0, 2, 4, 3, 1]);
});

test('a chart’s CSV guards text against formulas and leaves numbers alone', async () => {
  const blob = await chartCsv({
    columns: ['Task', 'Saving'],
    rows: [
      ['=1+1\nx', -2.5],
      ['a,b', null],
    ],
  });
  expect(await blob.text()).toBe(`Task,Saving\r\n"'=1+1\nx",-2.5\r\n"a,b",\r\n`);
});

describe('a resource', () => {
  test('drops and cancels the answer to an input that has been overtaken', async () => {
    const input = ref(1);
    const calls = [];
    const resource = useResource(
      () => input.value,
      (_, { signal }) => new Promise((answer) => calls.push({ answer, signal })),
    );
    input.value = 2;
    await nextTick();
    calls[1].answer('second');
    calls[0].answer('first');
    await expect.poll(() => resource.loading).toBe(false);
    expect([resource.value, calls[0].signal.aborted]).toEqual(['second', true]);
  });

  test('holds a failure until it is tried again', async () => {
    let up = false;
    const resource = useResource(
      () => true,
      async () => (up ? 'here' : Promise.reject(new Error('Down.'))),
    );
    await expect.poll(() => resource.error).toBe('Down.');
    up = true;
    await resource.reload();
    expect(resource).toMatchObject({ value: 'here', error: null });
  });
});

test.each([
  [
    ['DM2026063025', 'DM2026064026', 'DM2026073025', 'T7'],
    ['…63025', '…64026', '…73025', 'T7'],
  ],
  [
    ['SR-0412-POTHOLE-NORTH', 'SR-0977-POTHOLE-NORTH'],
    ['…0412…', '…0977…'],
  ],
  [
    ['alpha-gate-01x', 'omega-gate-01x', 'delta-gate-02y'],
    ['alph…', 'omeg…', 'delt…'],
  ],
  [
    ['DM2026063025', 'DM2026063025#2', 'DM2026063026'],
    ['…3025', '…3025#2', '…3026'],
  ],
])('of %j, the part that differs is kept', (ids, short) => {
  expect(ids.map((id) => shortId(id, ids))).toEqual(short);
  expect(ids.map((id) => idParts(id, ids).join(''))).toEqual(ids);
});
