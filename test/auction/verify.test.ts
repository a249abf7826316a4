import { expect, test } from 'vitest';
import { loadGlpk } from '../../src-main/auction/checks/glpk.ts';
import { lpText } from '../../src-main/auction/checks/lp-file.ts';
import { verifyAuction } from '../../src-main/auction/checks/verify.ts';
import { mechanismNamed } from '../../src-main/auction/mechanisms/index.ts';
import { allMatchings, total } from '../support/exhaustive.ts';
import { counterexample, paperExample } from '../support/paper-example.ts';
import { randomAuction } from '../support/random-auction.ts';
import { seeds } from '../support/seeds.ts';
import { MECHANISM_NAMES, settled } from '../support/settled.ts';

const glpk = await loadGlpk();

test.each(MECHANISM_NAMES)('GLPK confirms %s on auctions too large to search, ties included', (mechanism) => {
  for (const seed of seeds(12)) {
    const entry = randomAuction(seed, mechanism, { drivers: 14, tasks: 12, density: 0.25, grain: seed % 2 ? 1 : 300 });
    const { auction, outcome } = settled(entry);
    expect(verifyAuction(glpk, auction, outcome, 60), `seed ${seed}`).toMatchObject({ verified: true, mismatches: [] });
  }
});

test.each([
  ['a payment one cent too high', (outcome) => outcome.awards[2].payment++, /GLPK pays d4 13.00, not 13.01/],
  ['a dearer winner', (outcome) => (outcome.awards[2].offer = 3), /objective is 38.00, not 41.00/],
  ['a missing award', (outcome) => outcome.awards.pop(), /makes 3 awards, not 2/],
  ['a task awarded twice', (outcome) => (outcome.awards[2].offer = 2), /awarded twice/],
  ['a false objective', (outcome) => outcome.objective--, /objective is 38.00, not 37.99/],
  ['a winner on the tabu list', (outcome) => outcome.tabu.push({ offer: 0 }), /could not win/],
  ['a budget too small for the caps', (_, auction) => (auction.budget = 4500), /caps, 46.00, exceed the budget/],
])('the check fails on %s', (_, tamper, message) => {
  const { auction, outcome } = settled(paperExample(50));
  tamper(outcome, auction);
  const { verified, sentence } = verifyAuction(glpk, auction, outcome, 60);
  expect(verified).toBe(false);
  expect(sentence).toMatch(message);
});

test('the awards that the tabu loop gave up are those that exhaustive search finds', () => {
  let givenUp = 0;
  for (const seed of seeds(150)) {
    const { auction, outcome } = settled(randomAuction(seed, 'rbc', { drivers: 5, tasks: 4 }));
    const pairs = auction.offers
      .filter((o) => o.valuation !== null)
      .map((o) => ({ row: o.driver, column: o.task, cap: o.cap }));
    const fitting = [...allMatchings(pairs)].filter(
      (matching) => total(matching, (pair) => pair.cap) <= auction.budget,
    );
    const awards = Math.max(...fitting.map((matching) => matching.length));
    const { exactBudget } = verifyAuction(glpk, auction, outcome, 60);
    expect(exactBudget).toMatchObject({ awards, awardsGivenUp: awards - outcome.awards.length });
    givenUp += exactBudget.awardsGivenUp;
  }
  expect(givenUp).toBeGreaterThan(0);
});

test('with no time, the result is neither confirmed nor refuted', () => {
  const { auction, outcome } = settled(paperExample(50));
  expect(verifyAuction(glpk, auction, outcome, 0)).toMatchObject({ verified: false, timedOut: true, mismatches: [] });
});

test('the LP file states the program, and an id cannot break out of its comment', () => {
  const entry = { ...counterexample('rbc'), budget: 50 };
  entry.offers[1].driver = 'é\nEnd';
  const { auction, outcome } = settled(entry);
  expect(lpText(glpk, auction, mechanismNamed('rbc').program(auction, outcome), 2).split('\n')).toEqual([
    '\\ MST-P2 under the final tabu list. Amounts are in cents.',
    '\\ x_1_1: driver "d1", task "k1"',
    '\\ x_2_2: driver "\\u00e9\\nEnd", task "k2"',
    'Minimize',
    ' cents: + 2100 x_1_1 + 2000 x_2_2',
    'Subject To',
    ' driver_1: + 1 x_1_1 <= 1',
    ' driver_2: + 1 x_2_2 <= 1',
    ' task_1: + 1 x_1_1 <= 1',
    ' task_2: + 1 x_2_2 <= 1',
    ' most_awards: + 1 x_1_1 + 1 x_2_2 = 2',
    'Binary',
    ' x_1_1',
    ' x_2_2',
    'End',
    '',
  ]);
});
