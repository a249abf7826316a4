import { expect, test } from 'vitest';
import { saveRoads } from '../../src-main/store/cities/imports.ts';
import { parseDateTime } from '../../src-shared/time.ts';
import { scratchWorkspace } from '../support/scratch.ts';
import { addTown, addTrips, pointAt, source, TOWN_DATE } from '../support/small-city.ts';
import { runTown } from '../support/town-runs.ts';

const db = scratchWorkspace();
const roads = addTown(db);
const far = (id, more = {}) => ({ id, ...pointAt(roads, 300), ...more });
const warningsOf = (changes) => runTown(db, changes).warnings().join(' ');

test('an ordinary run has none', () => expect(warningsOf({})).toBe(''));

test.each([
  [{ 'demand.minutes': 600 }, /trips run only from 08:00.* so the rest of it has no riders/],
  [
    { 'demand.minutes': 2880, 'demand.historyDates': [] },
    new RegExp(`only from ${TOWN_DATE} 08:00 to ${TOWN_DATE} \\d`),
  ],
  [{ actions: [{ type: 'hold', cycle: 1, tasks: ['T1'] }] }, /still on hold at the end count as unsold/],
  [{ budget: 0 }, /No cycle’s budget reached the base reward of 15.00/],
  [{ actions: [{ type: 'budget', cycle: 4, change: -100_000 }] }, /cut in cycle 4 takes out more than is left/],
  [{ tasks: { points: [far('air', { repeatMinutes: 5 })] } }, /almost no time to reach it: air\./],
])('%j is remarked on', (changes, warning) => expect(warningsOf(changes)).toMatch(warning));

test('tasks that fall due after the window are named, and hold back no money', () => {
  const later = Array.from({ length: 40 }, (_, at) => far(`later ${at}`, { release: '22:00' }));
  const [alone, beside] = [[], later].map((more) =>
    runTown(db, { budget: 100, tasks: { points: [far('now'), ...more] } }),
  );
  expect(alone.ledger).toHaveLength(1);
  expect(beside.ledger).toEqual(alone.ledger);
  expect(beside.warnings().join()).toMatch(/40 tasks cannot be done in the window.*later 0/);
});

test('rounded times are remarked on, and can be spread within their quarter hour', () => {
  const start = parseDateTime(`${TOWN_DATE} 08:00`);
  saveRoads(db, roads, source('rounded', 'roads.csv'));
  addTrips(
    db,
    'rounded',
    roads,
    Array.from({ length: 400 }, (_, trip) => [start + 900 * (trip % 4), trip % 4, 100]),
  );
  const changes = { city: 'rounded', 'demand.historyDates': [], 'demand.requests': null, 'demand.minutes': 55 };
  expect(warningsOf(changes)).toMatch(/rounded to 15 minutes.* to 900\./);

  const { requests, warnings } = runTown(db, { ...changes, 'demand.spreadSeconds': 900 }).scenario;
  expect(warnings).toEqual([]);
  expect([...requests.seconds]).toEqual([...requests.seconds.toSorted()]);
  expect([...requests.seconds].map((second) => Math.floor(second / 900))).toEqual([...requests.from]);
  expect(new Set(requests.seconds).size).toBeGreaterThan(300);
  expect(requests.seconds.at(-1)).toBeLessThan(55 * 60);
});

test('a named point leaves the random tasks their ids', () => {
  const randomOf = (points) =>
    runTown(db, { tasks: { random: 5, points } }).scenario.tasks.flatMap(({ id, site }) =>
      site.random ? [[id, site.node]] : [],
    );
  expect(randomOf([far('P1')])).toEqual(randomOf([]));
});
