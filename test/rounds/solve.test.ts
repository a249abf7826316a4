import { expect, test } from 'vitest';
import { randomStream } from '../../src-main/city/random.ts';
import { solve } from '../../src-main/rounds/solve.ts';
import { solveThoroughly } from '../../src-main/rounds/thorough.ts';
import { exhaustiveBest, faultsOf } from './plain-rounds.ts';
import { randomProblem } from './random-problem.ts';

const seeds = (count) => [...Array(count).keys()];
const solved = (problem, search = {}) => solve(problem, { random: randomStream(1, 'rounds').fraction, ...search });

/** Places at these metres along one street, the first being the depot. A van drives 10 m a second, for 1 a metre. */
function street(marks, stops, changes = {}) {
  const metres = Int32Array.from(marks.flatMap((from) => marks.map((to) => Math.abs(from - to))));
  return {
    ...{ places: marks.length, metres, effort: metres, clock: 10, depots: [0], onRoad: [] },
    ...{ departFrom: 0, mostVans: Infinity, longestShift: Infinity, costs: { perMetre: 1, perVan: 0, perSecond: 0 } },
    stops: stops.map((stop, at) => ({ place: at + 1, earliest: 0, latest: Infinity, seconds: 0, ...stop })),
    ...changes,
  };
}

test('small plans are as good as exhaustive search finds', () => {
  for (const seed of seeds(300)) {
    const problem = randomProblem(seed, seed % 7);
    const plan = (seed % 2 ? solve : solveThoroughly)(problem, { random: randomStream(1, 'rounds').fraction });
    const best = exhaustiveBest(problem);
    expect(faultsOf(problem, plan), `seed ${seed}`).toEqual([]);
    expect(plan.left.length, `seed ${seed}`).toBe(best.missed);
    expect(plan.cost, `seed ${seed}`).toBeCloseTo(best.cost, 3);
  }
});

test('larger plans can be driven, repeat exactly, and get no worse from a warm start', () => {
  for (const seed of seeds(30)) {
    const problem = randomProblem(seed, 40);
    const plan = solved(problem, { iterations: 300 });
    const again = solved(problem, { iterations: 50, start: plan });
    expect([...faultsOf(problem, plan), ...faultsOf(problem, again)], `seed ${seed}`).toEqual([]);
    expect(solved(problem, { iterations: 300 })).toEqual(plan);
    expect(again.left.length - plan.left.length || again.cost - plan.cost).toBeLessThan(1e-6);
  }
});

test('a start that was made for another problem is mended', () => {
  for (const seed of seeds(40)) {
    const problem = randomProblem(seed, 20);
    const { rounds } = solved(randomProblem(seed + 100, 25), { iterations: 0 });
    const plan = solved(problem, { iterations: seed % 2 && 20, start: { rounds: [...rounds, ...rounds] } });
    expect(faultsOf(problem, plan), `seed ${seed}`).toEqual([]);
  }
});

test('a van leaves late rather than wait', () => {
  const problem = street([0, 1000], [{ earliest: 500, seconds: 60 }], {
    costs: { perMetre: 1, perVan: 7, perSecond: 2 },
  });
  const cost = 2000 + 7 + 2 * 260;
  expect(solved(problem).rounds).toEqual([
    { van: null, depot: 0, stops: [0], departs: 400, returns: 660, metres: 2000, cost },
  ]);
});
