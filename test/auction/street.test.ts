/** Auctions beside vans, detours, and the flat price. */
import { describe, expect, test } from 'vitest';
import { withBid } from '../../src-main/auction/bidding.ts';
import { auditAuction } from '../../src-main/auction/checks/audit.ts';
import { Bidder } from '../../src-main/auction/checks/deviations.ts';
import { loadGlpk } from '../../src-main/auction/checks/glpk.ts';
import { lpText } from '../../src-main/auction/checks/lp-file.ts';
import { verifyAuction } from '../../src-main/auction/checks/verify.ts';
import { mechanismNamed, MECHANISMS, settle } from '../../src-main/auction/mechanisms/index.ts';
import { reportAuction } from '../../src-main/auction/report.ts';
import { exhaustiveAwards } from '../support/exhaustive.ts';
import { randomAuction } from '../support/random-auction.ts';
import { seeds } from '../support/seeds.ts';
import { awardLines, awardsOf, settled } from '../support/settled.ts';

const glpk = await loadGlpk();
const offersOf = (...rows) => rows.map(([driver, task, valuation, cap]) => ({ driver, task, valuation, cap }));

describe('beside vans', () => {
  test.each(MECHANISMS.map(({ info }) => info))('$name never pays more than a van would cost', (info) => {
    let awarded = 0;
    for (const seed of seeds(30)) {
      const entry = randomAuction(seed, info.name, { drivers: 5, tasks: 4, grain: seed % 2 ? 1 : 300 });
      entry.tasks.forEach((task, at) => (task.vanCost = (seed + at) % 4 ? 15 + ((7 * seed + 11 * at) % 25) : null));
      const { auction, outcome, report } = settled(entry);
      const audit = auditAuction(auction, outcome);
      awarded += report.awards.length;
      for (const { payment, vanCost, bound } of report.awards) {
        expect(payment).toBeLessThanOrEqual(vanCost ?? Infinity);
        if (bound === 'van-cost') expect(payment).toBe(vanCost);
      }
      for (const { sentence } of [...report.awards, ...report.offers, ...report.tasks])
        expect(sentence).not.toMatch(/undefined|NaN|null|Infinity|∞|dedicated/);
      expect(verifyAuction(glpk, auction, outcome, 60).mismatches, `seed ${seed}`).toEqual([]);
      if (info.truthful) expect(audit.profitableDeviations).toEqual([]);
      if (info.withinBudget) expect(audit.withinBudget).toBe(true);
      if (info.individuallyRational) expect(audit.underpaid).toEqual([]);
    }
    expect(awarded).toBeGreaterThan(20);
  });

  test.each(['reserve', 'vcg'])('%s decides as exhaustive search does at that dedicated cost', (mechanism) => {
    for (const seed of seeds(100)) {
      const entry = randomAuction(seed, mechanism, { drivers: 5, tasks: 4, scale: 1000 });
      const tasks = entry.tasks.map(({ id, dedicatedCost }) => ({ id, dedicatedCost: 1, vanCost: dedicatedCost }));
      expect(awardsOf({ ...entry, tasks })).toEqual(exhaustiveAwards(entry));
    }
  });

  const entry = {
    budget: 30,
    postedPrice: 28,
    tasks: [
      { id: 'far', dedicatedCost: 900, vanCost: 21 },
      { id: 'urgent', dedicatedCost: 1, vanCost: null },
    ],
    offers: offersOf(['a', 'far', 20, 22], ['b', 'urgent', 25, 28]),
  };

  test.each(['reserve', 'flat'])('%s spends first on a task that no van can make', (mechanism) => {
    expect(awardsOf({ ...entry, mechanism })).toEqual(['b urgent 2800']);
    expect(awardsOf({ ...entry, mechanism, budget: 49 })).toEqual(['a far 2100', 'b urgent 2800']);
  });

  test('the audit finds a payment above the van cost', () => {
    const { auction, outcome, report } = settled({ ...entry, budget: 60 });
    expect(report.awards[0].sentence).toMatch(/reserve price, what it would add to the vans’ rounds/);
    expect(auditAuction(auction, outcome).paidAboveVanCost).toBe(0);
    outcome.awards[0].payment++;
    expect(auditAuction(auction, outcome).findings.at(-1)).toMatch(/^1 winner was paid more than its task would add/);
  });
});

test('a detour keeps its own base reward when its price changes', () => {
  const detour = { baseReward: 300, delaySeconds: 42 };
  const auction = {
    ...{ mechanism: 'vcg', budget: 5000, baseReward: 1500, lowestBid: 200, highestBid: 400, bids: [200, 300] },
    drivers: ['idle', 'busy'],
    tasks: [{ id: 'k', dedicatedCost: 4000, leastCap: 500 }],
    offers: [
      { driver: 0, task: 0, valuation: 1700, cap: 1900, metres: 1000, cost: 0 },
      { driver: 1, task: 0, valuation: 450, cap: 500, metres: 500, cost: 0, detour },
    ],
  };
  expect(withBid(withBid(auction, 1, 200), 0, 400).offers.map((offer) => offer.valuation)).toEqual([1900, 400]);
  expect(new Bidder(auction, 1).stating(400).valuations).toEqual([500]);
  const [award] = reportAuction(auction, settle(auction)).awards;
  expect(award).toMatchObject({ driver: 'busy', payment: 17, detour: { baseReward: 3, delaySeconds: 42 } });
  expect(award.sentence).toMatch(/a detour that delays its rider by 42 s, at a base reward of 3.00/);
});

describe('a flat price', () => {
  const entry = {
    ...{ mechanism: 'flat', postedPrice: 20, budget: 59.99 },
    tasks: ['k1', 'k2', 'k3'].map((id) => ({ id, dedicatedCost: 50 })),
    offers: offersOf(
      ['near but dear', 'k1', 20.01, 21],
      ['far but cheap', 'k1', 16, 30],
      ['b', 'k1', 20, 22],
      ['b', 'k2', 19, 23],
      ['c', 'k2', 18, 24],
      ['d', 'k3', 17, 25],
    ),
  };

  test('goes to the nearest willing driver while the budget lasts', () => {
    const { awards, offers, tasks } = settled(entry).report;
    expect(awardLines(awards)).toEqual(['b k1 2000', 'c k2 2000']);
    expect(awards[0].runnerUp).toBeNull();
    expect(offers.map(({ outcome }) => outcome).join(' ')).toBe(
      'above-posted-price not-nearest won won-another won not-admitted',
    );
    expect(tasks[2].sentence).toMatch(/posted price no longer fitted/);
    expect(awardsOf({ ...entry, budget: 60 })).toHaveLength(3);
  });

  test.each([
    ['a farther winner', (awards) => (awards[0].offer = 1), /GLPK gives k1 to b/],
    ['a missing award', (awards) => awards.pop(), /GLPK gives k2 to c/],
    ['an award beyond the budget', (awards) => awards.push({ offer: 5, payment: 2000 }), /could not win/],
    ['another price', (awards) => awards[0].payment++, /GLPK pays b 20.00, not 20.01/],
  ])('GLPK finds %s', (_, tamper, message) => {
    const { auction, outcome } = settled(entry);
    tamper(outcome.awards);
    expect(verifyAuction(glpk, auction, outcome, 60).sentence).toMatch(message);
  });

  test('its LP file states the turns', () => {
    const { auction, outcome } = settled(entry);
    const text = lpText(glpk, auction, mechanismNamed('flat').program(auction, outcome), 2);
    expect(text).toContain(' turn_2: + 1 x_3_1 + 1 x_3_2 >= 1');
  });

  test.each([
    [{ postedPrice: undefined }, /postedPrice: The flat mechanism needs/],
    [{ tasks: [{ id: 'k1', dedicatedCost: 1, vanCost: -1 }], offers: [] }, /tasks.0.vanCost/],
  ])('refuses %j', (change, message) => expect(() => settled({ ...entry, ...change })).toThrow(message));
});
