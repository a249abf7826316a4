import { expect, test } from 'vitest';
import { formatMoney, isWholeCents, sumUnits, toCents, toUnits } from '../../src-shared/money.ts';

test('cents survive the trip through units, small and large', () => {
  for (const start of [-5000, 99_999_990_000]) {
    const cents = Array.from({ length: 10_000 }, (_, at) => start + at);
    expect(cents.map((amount) => toCents(toUnits(amount)))).toEqual(cents);
    expect(cents.map(toUnits).every(isWholeCents)).toBe(true);
  }
});

test('halves round away from zero, and sums do not drift', () => {
  expect([1.005, -1.005, -0.001].map(toCents)).toEqual([101, -101, 0]);
  expect(sumUnits([0.1, 0.2])).toBe(0.3);
});

test('amounts print as Intl prints them for US English', () => {
  const intl = new Intl.NumberFormat('en-US', { minimumFractionDigits: 2 });
  for (const amount of [0, 0.05, -0.5, 999.99, -1234.5, 1e9]) expect(formatMoney(amount)).toBe(intl.format(amount));
});
