import { expect, test } from 'vitest';
import { exhaustiveAwards } from '../support/exhaustive.ts';
import { counterexample, paperExample } from '../support/paper-example.ts';
import { randomAuction } from '../support/random-auction.ts';
import { seeds } from '../support/seeds.ts';
import { MECHANISM_NAMES, settled } from '../support/settled.ts';

test('an award says why, who else, how the payment is made up and what held it', () => {
  const [d1, , d4] = settled(paperExample(50)).report.awards;
  expect(d1).toMatchObject({ bound: 'cap', bonus: 2, runnerUp: null });
  expect(d4).toMatchObject({ bound: 'competition', bonus: 3, runnerUp: { driver: 'd2', valuation: 13 } });
  expect(d4.sentence).toBe(
    'd4 won k3 with the lowest of 3 bids; without d4 it would have gone to d2 at 13.00, ' +
      'and the payment of 13.00 is the valuation of 10.00 plus a bonus of 3.00, set by the competing bids.',
  );
});

test('losing bids and unsold tasks say why', () => {
  const outcomes = (entry) => {
    const { offers, tasks } = settled(entry).report;
    return [offers, tasks].map((list) => list.map((item) => item.outcome));
  };
  expect(outcomes(paperExample(40))).toEqual([
    ['struck-for-budget', 'outbid', 'outbid', 'outbid', 'won', 'won-another', 'won'],
    ['struck-for-budget', 'awarded', 'awarded'],
  ]);
  expect(outcomes(counterexample('reserve'))).toEqual([
    ['won', 'not-admitted'],
    ['awarded', 'not-admitted'],
  ]);

  const tasks = ['k1', 'k2', 'k3'].map((id) => ({ id, dedicatedCost: id === 'k1' ? 18 : 50 }));
  const dear = {
    budget: 100,
    tasks,
    offers: counterexample().offers.with(1, { driver: 'd2', task: 'k2', valuation: null, cap: 23 }),
  };
  expect(outcomes({ ...dear, mechanism: 'reserve' })).toEqual([
    ['above-reserve', 'declined'],
    ['above-reserve', 'no-offer', 'no-offer'],
  ]);
  expect(outcomes({ ...dear, mechanism: 'vcg' })[1][0]).toBe('above-dedicated-cost');
});

test('the runner-up is who exhaustive search picks without the winner', () => {
  let runnersUp = 0;
  for (const seed of seeds(100)) {
    const entry = randomAuction(seed, 'vcg', { drivers: 5, tasks: 4, scale: 1000 });
    for (const { driver, task, runnerUp } of settled(entry).report.awards) {
      const others = exhaustiveAwards({ ...entry, offers: entry.offers.filter((offer) => offer.driver !== driver) });
      expect(runnerUp?.driver).toBe(others.map((line) => line.split(' ')).find((line) => line[1] === task)?.[0]);
      if (runnerUp) runnersUp++;
    }
  }
  expect(runnersUp).toBeGreaterThan(50);
});

test.each(MECHANISM_NAMES)('what is said of a %s auction is true, ties included', (mechanism) => {
  for (const seed of seeds(300)) {
    const { awards, offers, tasks } = settled(
      randomAuction(seed, mechanism, { drivers: 5, tasks: 4, grain: 300 }),
    ).report;
    const struck = (offer) => offer.outcome === 'struck-for-budget';
    const wins = (offer) => awards.some((award) => award.driver === offer.driver);
    for (const { sentence } of [...awards, ...offers, ...tasks]) expect(sentence).not.toMatch(/undefined|NaN|null/);
    for (const offer of offers.filter(({ outcome }) => outcome === 'outbid')) {
      expect(awards.find((award) => award.task === offer.task).valuation).toBeLessThanOrEqual(offer.valuation);
    }
    for (const award of awards) {
      const bound = { cap: award.cap, reserve: award.reserve, 'dedicated-cost': award.dedicatedCost }[award.bound];
      expect(award.payment).toBe(bound ?? award.payment);
      const cheaper = offers.filter(
        (o) => o.task === award.task && o.valuation !== null && o.valuation < award.valuation,
      );
      expect(cheaper.every((offer) => struck(offer) || wins(offer))).toBe(true);
    }
  }
});
