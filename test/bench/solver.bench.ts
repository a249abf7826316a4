import { munkres } from 'munkres';
import { Pairs } from '../../src-main/assignment/pairs.ts';
import { Solver } from '../../src-main/assignment/solver.ts';
import { parseAuction } from '../../src-main/auction/auction-file.ts';
import { settle } from '../../src-main/auction/mechanisms/index.ts';
import { randomStream } from '../../src-main/city/random.ts';
import { total } from '../support/exhaustive.ts';
import { plainRbc } from '../support/plain-rbc.ts';
import { duration, timed } from './measure.ts';

const random = randomStream(1, 'solver benchmark');
const scatter = (count) =>
  Array.from({ length: count }, () => [10_000 * random.fraction(), 10_000 * random.fraction()]);
const metres = (a, b) => Math.round(Math.hypot(a[0] - b[0], a[1] - b[1]));

const pairs = new Pairs();
const solver = new Solver();

/** From the nested arrays that munkres takes, so listing the pairs counts. Buffers are reused, as in a run. */
function ours(costs) {
  pairs.reset(costs.length);
  const reward = 15_000 * costs.length;
  for (let row = 0; row < costs.length; row++) {
    for (let column = 0; column < costs.length; column++) pairs.add(row, column, reward - costs[row][column]);
  }
  solver.solve(pairs, costs.length);
  return costs.map((_, row) => [row, solver.columnOf(row)]);
}

function dense(size, turns) {
  const matrices = [1, 2, 3].map(() => {
    const riders = scatter(size);
    return scatter(size).map((vehicle) => riders.map((rider) => metres(vehicle, rider)));
  });
  const length = (solve) => total(matrices, (costs) => total(solve(costs), ([row, column]) => costs[row][column]));
  if (length(ours) !== length(munkres)) throw new Error('The solvers disagree.');
  const [mine, theirs] = [ours, munkres].map((solve) => timed(turns, () => length(solve)) / matrices.length);
  return {
    work: `Solver, dense ${size} x ${size}`,
    measured: duration(mine),
    target: `munkres: ${duration(theirs)}`,
    met: mine <= theirs,
  };
}

function largeAuction() {
  const places = scatter(1000);
  const offers = scatter(300).flatMap((position, driver) => {
    const perKm = 2 + 2 * random.fraction();
    const nearest = places
      .map((place, task) => ({ task, km: metres(position, place) / 1000 }))
      .sort((a, b) => a.km - b.km);
    const price = (rate, km) => Math.round(100 * (15 + rate * km)) / 100;
    return nearest
      .slice(0, 3)
      .map(({ task, km }) => ({ driver, task, valuation: price(perKm, km), cap: price(4, km) }));
  });
  const tasks = places.map((_, id) => ({ id, dedicatedCost: 50 }));
  const auction = parseAuction({ mechanism: 'rbc', budget: 3500, tasks, offers });
  const { awards, tabu } = settle(auction);
  const [fast, plain] = [timed(21, () => settle(auction)), timed(5, () => plainRbc(auction))];
  return {
    work: `rbc, 300 drivers and 1,000 tasks (${awards.length} awards, ${tabu.length} tabu steps)`,
    measured: `${duration(fast)} against ${duration(plain)}: ${(plain / fast).toFixed(0)} times`,
    target: '10 times',
    met: plain >= 10 * fast,
  };
}

export default async function () {
  return [dense(200, 21), dense(1000, 3), largeAuction()];
}
