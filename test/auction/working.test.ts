import { expect, test } from 'vitest';
import { valuationAt } from '../../src-main/auction/bidding.ts';
import { MECHANISMS } from '../../src-main/auction/mechanisms/index.ts';
import { reportAuction } from '../../src-main/auction/report.ts';
import { randomStream } from '../../src-main/city/random.ts';
import { recompute } from '../support/calculator.ts';
import { seeds } from '../support/seeds.ts';

function priced(mechanism, tasks, bids, offers) {
  const made = offers.map(({ cost = 0, ...offer }) => {
    const at = (bid) => valuationAt(offer.detour?.baseReward ?? 1500, bid, offer.metres, cost);
    return { ...offer, cost, valuation: at(bids[offer.driver]), cap: at(400) };
  });
  const leastCap = (task) =>
    made.filter((offer) => offer.task === task).reduce((least, { cap }) => Math.min(least, cap), 9000);
  return {
    ...{ mechanism, budget: 20_000, baseReward: 1500, lowestBid: 200, highestBid: 400, postedPrice: 2200, bids },
    drivers: bids.map((_, at) => `B${at + 1}`),
    tasks: tasks.map((task, at) => ({ id: `T${at + 1}`, leastCap: leastCap(at), ...task })),
    offers: made,
  };
}

const awardsOf = (auction) =>
  reportAuction(auction, MECHANISMS.find(({ info }) => info.name === auction.mechanism).settle(auction)).awards;

test('a payment is written out with its actual numbers, and names what set it', () => {
  const offers = [714, 800].map((metres, driver) => ({ driver, task: 0, metres }));
  const written = (bids) =>
    awardsOf(priced('reserve', [{ dedicatedCost: 4560 }], bids, offers))[0].working.map(({ text }) => text);
  expect(written([283, 300])).toEqual([
    'Valuation: base reward 15.00 + bid 2.83 × 0.714 km = 17.02',
    'Cap: base reward 15.00 + highest bid 4.00 × 0.714 km = 17.86',
    'Reserve: the lesser of cap 17.86 and dedicated cost 45.60 = 17.86',
    'Bonus: rival B2’s valuation 17.40 − valuation 17.02 = 0.38',
    'Payment: valuation 17.02 + bonus 0.38 = 17.40',
  ]);
  expect(written([283, 390])[3]).toMatch(/^Bonus: reserve 17.86 − valuation 17.02 = 0.84\./);
});

test('every payment follows from the shown numbers alone, with vans, detours and costs above the bid', () => {
  const [bounds, texts] = [new Set(), []];
  for (const { info } of MECHANISMS) {
    for (const seed of seeds(120)) {
      const random = randomStream(seed, 'working');
      const vanCost = () => (seed % 2 ? {} : { vanCost: random.below(4) ? random.below(4000) : null });
      const tasks = seeds(3).map(() => ({ dedicatedCost: 1000 + random.below(4000), ...vanCost() }));
      const bids = seeds(2 + random.below(3)).map(() => 200 + random.below(201));
      const offers = [...bids.keys()].flatMap((driver) =>
        [...tasks.keys()]
          .filter(() => random.below(4))
          .map((task) => ({
            ...{
              driver,
              task,
              metres: seed % 3 ? random.below(3000) : 1000 + random.below(200),
              cost: random.below(2000),
            },
            ...(random.below(8) === 0 && { detour: { baseReward: 300, delaySeconds: 60 } }),
          })),
      );
      for (const { working, payment, bound } of awardsOf(priced(info.name, tasks, bids, offers))) {
        const lines = working.map(({ text }) => text);
        expect(recompute(lines)).toBe(Math.round(100 * payment));
        bounds.add(bound);
        texts.push(...lines);
      }
    }
  }
  expect([...bounds].sort().join()).toBe(
    'cap,competition,dedicated-cost,forced-award,highest-cap,posted-price,reserve,van-cost',
  );
  for (const words of ['extra km', 'driver’s cost', 'Lowest cap:', 'margin with', 'all winners’', 'shortfall']) {
    expect(
      texts.some((text) => text.includes(words)),
      words,
    ).toBe(true);
  }
});
