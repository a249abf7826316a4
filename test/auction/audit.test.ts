import { expect, test } from 'vitest';
import { auditAuction } from '../../src-main/auction/checks/audit.ts';
import { Bidder } from '../../src-main/auction/checks/deviations.ts';
import { exhaustiveAwards } from '../support/exhaustive.ts';
import { counterexample } from '../support/paper-example.ts';
import { randomAuction } from '../support/random-auction.ts';
import { seeds } from '../support/seeds.ts';
import { settled } from '../support/settled.ts';
import { referenceAuctions } from '../support/shared-data.ts';

function audited(entry) {
  const { auction, outcome } = settled(entry);
  return auditAuction(auction, outcome);
}

test('finds the gain in rbc’s counterexample, with the mildest bid that achieves it', () => {
  const { profitableDeviations, withinBudget, individuallyRational } = audited(counterexample('rbc'));
  expect([withinBudget, individuallyRational]).toEqual([true, true]);
  expect(profitableDeviations).toMatchObject([{ driver: 'd1', gain: 2, bid: [{ task: 'k1', valuation: 19.99 }] }]);
  expect(profitableDeviations[0].sentence).toBe(
    'd1 gains 2.00 by stating 19.99 instead of 21.00 for k1: it wins k1 and is paid 23.00.',
  );
});

test('finds the faults of the named reference cases', (context) => {
  const cases = referenceAuctions(context);
  const named = (name) => audited(cases.find((entry) => entry.name === name));
  expect(named('d1 is honest and loses').profitableDeviations).toMatchObject([{ driver: 'd1', gain: 2 }]);
  const forced = named('forced award below cost');
  expect(forced.individuallyRational).toBe(false);
  expect(forced.underpaid[0].payment).toBeLessThan(forced.underpaid[0].valuation);
});

test('reports an overspend', () => {
  expect(audited(counterexample('vcg'))).toMatchObject({ withinBudget: false, overspend: 70 });
});

test.each(['reserve', 'vcg'])(
  'finds no gain under %s, with tight budgets and ties, and claims no proof',
  (mechanism) => {
    for (const seed of seeds(120)) {
      const audit = audited(randomAuction(seed, mechanism, { grain: seed % 2 ? 1 : 400 }));
      expect(audit.profitableDeviations, `seed ${seed}`).toEqual([]);
      expect(audit.findings.join(' ')).toMatch(/none found/);
      expect(audit.findings.join(' ')).not.toMatch(/prove/);
    }
  },
);

test.each(['rbc', 'vcg-forced'])('exhaustive search confirms each gain found under %s', (mechanism) => {
  let found = 0;
  for (const seed of seeds(50)) {
    const entry = randomAuction(seed, mechanism, { scale: 1000 });
    const utility = (driver, offers) => {
      const [, task, cents] =
        exhaustiveAwards({ ...entry, offers })
          .find((line) => line.startsWith(`${driver} `))
          ?.split(' ') ?? [];
      return task
        ? cents / 100 - entry.offers.find((offer) => offer.driver === driver && offer.task === task).valuation
        : 0;
    };
    // Declining alone makes no new tie, which the two solvers would be free to break differently.
    for (const { driver, bid, gain } of audited(entry).profitableDeviations.filter(({ kind }) => kind === 'decline')) {
      const stated = entry.offers.map((offer) => ({
        ...offer,
        ...(offer.driver === driver && bid.find(({ task }) => task === offer.task)),
      }));
      expect(utility(driver, stated) - utility(driver, entry.offers)).toBeCloseTo(gain, 2);
      found++;
    }
  }
  expect(found).toBeGreaterThan(10);
});

test('a driver’s utility peaks away from the truth under rbc, and at the truth under reserve', () => {
  const curve = (mechanism) => new Bidder(settled(counterexample(mechanism)).auction, 0).utilityCurve().points;
  // At the first point d1 states 0, where (4.7) pays it just that.
  for (const { bid, utility } of curve('rbc').slice(1)) expect(utility).toBe(bid < -1 ? 2 : 0);
  expect(curve('rbc').map((point) => point.bid)).toEqual(expect.arrayContaining([-21, 0, 2]));
  expect(new Set(curve('reserve').map((point) => point.utility))).toEqual(new Set([2]));
});
