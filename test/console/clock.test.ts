import { expect, test } from 'vitest';
import { clockAt } from '../../src-renderer/lib/format.ts';

test('a time has its date where the window is longer than a day', () => {
  const lasting = (minutes) => ({ demand: { date: '2016-02-29', start: '22:00', minutes } });
  expect(clockAt(lasting(1440), 7230, true)).toBe('00:00:30');
  expect([0, 7200].map((seconds) => clockAt(lasting(1441), seconds))).toEqual(['29 Feb 22:00', '1 Mar 00:00']);
});
