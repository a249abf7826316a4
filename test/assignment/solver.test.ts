import { munkres } from 'munkres';
import { expect, test } from 'vitest';
import { Pairs } from '../../src-main/assignment/pairs.ts';
import { NONE, Solver } from '../../src-main/assignment/solver.ts';
import { randomStream } from '../../src-main/city/random.ts';
import { bestMatching, total } from '../support/exhaustive.ts';
import { seeds } from '../support/seeds.ts';

/** Sparse and rectangular, with some pairs that lose, and on odd seeds many ties. */
function problem(seed, size = 6) {
  const random = randomStream(seed, 'problem');
  const [rows, columns, density] = [random.below(size + 1), random.below(size + 1), random.fraction()];
  const pairs = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      if (random.fraction() < density) pairs.push({ row, column, gain: random.below(seed % 2 ? 6 : 1000) - 1 });
    }
  }
  return { rows, columns, pairs };
}

function solved({ rows, columns, pairs }, solver = new Solver()) {
  const listed = new Pairs(rows);
  for (const { row, column, gain } of pairs) listed.add(row, column, gain);
  solver.solve(listed, columns);
  return solver;
}

const gainOf = (matching) => total(matching, (pair) => pair.gain);
const bestGain = (pairs) => gainOf(bestMatching(pairs, (matching) => [gainOf(matching)]));

function matchingOf(solver, { rows, pairs }) {
  const matching = pairs.filter(({ row, column }) => solver.columnOf(row) === column);
  expect(matching).toHaveLength(seeds(rows).filter((row) => solver.columnOf(row - 1) !== NONE).length);
  expect(new Set(matching.map((pair) => pair.column)).size).toBe(matching.length);
  return matching;
}

test('finds the gain that exhaustive search finds, with one solver reused throughout', () => {
  const solver = new Solver();
  for (const seed of seeds(600)) {
    const given = problem(seed);
    expect(gainOf(matchingOf(solved(given, solver), given)), `seed ${seed}`).toBe(bestGain(given.pairs));
  }
});

test('does not depend on pairs being added row by row', () => {
  for (const seed of seeds(100)) {
    const given = problem(seed);
    given.pairs.sort((a, b) => a.column - b.column);
    expect(gainOf(matchingOf(solved(given), given))).toBe(bestGain(given.pairs));
  }
});

test('finds the same gain when pairs are listed on demand, and asks for fewer', () => {
  let [asked, available] = [0, 0];
  for (const seed of seeds(200)) {
    const given = problem(seed, 40);
    const waiting = Map.groupBy(
      given.pairs.toSorted((a, b) => a.gain - b.gain),
      (pair) => pair.row,
    );
    const lazy = new Pairs(given.rows);
    lazy.extend = (row) => {
      const next = waiting.get(row)?.pop();
      if (next) lazy.add(row, next.column, next.gain);
      if (next) asked++;
    };
    const solver = new Solver();
    solver.solve(lazy, given.columns);
    available += given.pairs.length;
    expect(gainOf(matchingOf(solver, given))).toBe(gainOf(matchingOf(solved(given), given)));
  }
  expect(asked).toBeLessThan(available);
});

test('stays the best through a series of forbidden pairs, and knows the best without each row', () => {
  for (const seed of seeds(150)) {
    const given = problem(seed, 5);
    const solver = solved(given);
    for (let matching; (matching = matchingOf(solver, given)).length > 0;) {
      expect(gainOf(matching)).toBe(bestGain(given.pairs));
      for (const { row } of matching) {
        const owners = new Map([...matching.map((pair) => [pair.column, pair.row]), ...solver.without(row)]);
        const changed = given.pairs.filter((pair) => owners.get(pair.column) === pair.row);
        expect(new Set([row, ...changed.map((pair) => pair.row)]).size).toBe(changed.length + 1);
        expect(gainOf(changed)).toBe(bestGain(given.pairs.filter((pair) => pair.row !== row)));
      }
      const struck = matching[seed % matching.length];
      solver.forbid(struck.row);
      given.pairs = given.pairs.filter((pair) => pair !== struck);
    }
    expect(bestGain(given.pairs)).toBe(0);
  }
});

test.each([
  [60, 60],
  [25, 90],
  [90, 25],
])('agrees with munkres on a dense %i by %i matrix', (rows, columns) => {
  const random = randomStream(rows, 'dense');
  const costs = seeds(rows).map(() => seeds(columns).map(() => random.below(5000)));
  const pairs = costs.flatMap((line, row) => line.map((cost, column) => ({ row, column, cost, gain: 1e6 - cost })));
  const matching = matchingOf(solved({ rows, columns, pairs }), { rows, pairs });
  expect(matching).toHaveLength(Math.min(rows, columns));
  expect(total(matching, (pair) => pair.cost)).toBe(total(munkres(costs), ([row, column]) => costs[row][column]));
});
