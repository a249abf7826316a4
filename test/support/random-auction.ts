import { randomStream } from '../../src-main/city/random.ts';

/**
 * A seeded entry of an auction file. Amounts are multiples of `grain` cents:
 * at a grain of 1 and a large `scale` ties all but vanish, and at a coarse grain they abound.
 */
export function randomAuction(seed, mechanism, { drivers = 4, tasks = 3, density = 0.7, grain = 1, scale = 1 } = {}) {
  const random = randomStream(seed, 'test auction');
  const cents = (least, most) =>
    grain * Math.round(((least + random.fraction() * (most - least)) * 100 * scale) / grain);
  const ids = (prefix, most) => Array.from({ length: most - random.below(2) }, (_, at) => `${prefix}${at + 1}`);
  const taskIds = ids('k', tasks);
  const offers = ids('d', drivers).flatMap((driver) =>
    taskIds
      .filter(() => random.fraction() < density)
      .map((task) => {
        const valuation = cents(15, 35);
        const cap = (valuation + cents(0, 12)) / 100;
        return { driver, task, valuation: random.below(10) === 0 ? null : valuation / 100, cap };
      }),
  );
  return {
    mechanism,
    budget: cents(0, 35 * taskIds.length) / 100,
    tasks: taskIds.map((id) => ({ id, dedicatedCost: cents(10, 70) / 100 })),
    offers,
    ...(mechanism === 'flat' && { postedPrice: cents(20, 35) / 100 }),
  };
}
