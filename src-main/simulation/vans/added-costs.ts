/**
 * What tasks add to the vans' rounds. Neighbours share a detour: without any one of them the van still makes it, so
 * each looks cheap alone while the cluster is dear. So each round is searched for the strings of stops that drivers
 * could do for less than the van would save, and a string's saving is shared among its tasks. Any other task is priced
 * by what the van would save by leaving out that one as well.
 */
import type { Cents } from '../../../src-shared/money.ts';
import type { Plan, Problem, Round } from '../../rounds/problem.ts';

/** A plan, with the task that each of its stops stands for. */
export interface Planned {
  problem: Problem;
  plan: Plan;
  tasks: number[];
}

/** What the van saves by going straight from one position of its round to another. 0 and the last are its ends. */
function savings({ problem }: Planned, round: Round, share: number): (from: number, to: number) => number {
  const { places, metres, effort, clock, costs } = problem;
  const home = problem.depots[round.depot];
  const stops = round.stops.map((stop) => problem.stops[stop]);
  const path = [round.van === null ? home : problem.onRoad[round.van].place, ...stops.map(({ place }) => place), home];
  const pair = (from: number, to: number): number => path[from] * places + path[to];
  const after = (depart: number, work: number): number =>
    typeof clock === 'number' ? depart + work / clock : clock.after(depart, work);
  const [driven, arrives, leaves] = [[0], [round.departs], [round.departs]];
  let lastWait = 0;
  for (let at = 1; at < path.length; at++) {
    const { earliest, seconds } = stops[at - 1] ?? { earliest: 0, seconds: 0 };
    driven.push(driven[at - 1] + metres[pair(at - 1, at)]);
    arrives.push(after(leaves[at - 1], effort[pair(at - 1, at)]));
    leaves.push(Math.max(arrives[at], earliest) + seconds);
    if (earliest >= arrives[at]) lastWait = at;
  }
  return (from, to) => {
    if (round.van === null && from === 0 && to === path.length - 1) return share * round.cost;
    // Time gained before a wait is only spent waiting.
    const seconds = to > lastWait ? arrives[to] - after(leaves[from], effort[pair(from, to)]) : 0;
    return share * (costs.perMetre * (driven[to] - driven[from] - metres[pair(from, to)]) + costs.perSecond * seconds);
  };
}

/** The positions that the van keeps if drivers take whatever they do for less. `asks` is Infinity where none could. */
function keptPositions(saving: (from: number, to: number) => number, asks: number[]): number[] {
  const gain = [0];
  const before = [-1];
  for (let to = 1; to < asks.length; to++) {
    [gain[to], before[to]] = [gain[to - 1], to - 1];
    let asked = asks[to - 1];
    for (let from = to - 2; from >= 0 && asked < Infinity; asked += asks[from--]) {
      const found = gain[from] + saving(from, to) - asked;
      if (found > gain[to]) [gain[to], before[to]] = [found, from];
    }
  }
  const kept: number[] = [];
  for (let at = asks.length - 1; at >= 0; at = before[at]) kept.push(at);
  return kept.reverse();
}

/**
 * `byDriver` has what drivers might ask, which no bid may move, and `expected` is how many tasks are likely to appear
 * while these rounds are driven. Null is for a task that no van can make.
 */
export function addedCosts(
  planned: Planned,
  byDriver: ReadonlyMap<number, Cents>,
  expected: number,
): Map<number, Cents | null> {
  const { plan, tasks } = planned;
  // Vans will drive much the same way for the expected tasks, so the known ones bear only their share of it.
  const share = tasks.length / (tasks.length + expected);
  const prices = new Map<number, Cents | null>(plan.left.map((stop) => [tasks[stop], null]));
  for (const round of plan.rounds) {
    const saving = savings(planned, round, share);
    const asks = [Infinity, ...round.stops.map((stop) => byDriver.get(tasks[stop]) ?? Infinity), Infinity];
    const price = (at: number, cents: number): unknown =>
      prices.set(tasks[round.stops[at - 1]], Math.max(0, Math.floor(cents + 1e-6)));
    keptPositions(saving, asks).forEach((to, at, kept) => {
      if (at === 0) return;
      const [from, next] = [kept[at - 1], kept[at + 1]];
      const asked = asks.slice(from + 1, to).reduce((sum, ask) => sum + ask, 0);
      for (let left = from + 1; left < to; left++)
        price(left, asks[left] + (saving(from, to) - asked) / (to - from - 1));
      if (next !== undefined) price(to, saving(from, next) - saving(from, to) - saving(to, next));
    });
  }
  return prices;
}
