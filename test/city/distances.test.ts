import { describe, expect, test } from 'vitest';
import { randomStream } from '../../src-main/city/random.ts';
import { edgeBetween, packRoads } from '../../src-main/city/roads.ts';
import { Distances, sharedDistances } from '../../src-main/city/routing/distances.ts';
import { nearestTargets } from '../../src-main/city/routing/nearest-targets.ts';
import { allPairs } from '../support/all-pairs.ts';
import { total } from '../support/exhaustive.ts';
import { seeds } from '../support/seeds.ts';
import { gridRoads } from '../support/small-city.ts';

/** A one-way ring with chords, some parallel, looped or of no length, and so short that many routes tie. */
function tangle() {
  const random = randomStream(1, 'tangle');
  const ring = seeds(60).map((to) => ({ from: to - 1, to: to % 60, metres: 300 }));
  const chords = seeds(120).map(() => ({
    from: random.below(60),
    to: random.below(60),
    metres: 300 * random.below(4),
  }));
  return packRoads(seeds(60), seeds(60), [...ring, ...chords]);
}

describe.each([
  ['a grid', gridRoads(7, 12), undefined],
  ['a grid, with room for three rows', gridRoads(7, 12), 1100],
  ['a tangle', tangle(), undefined],
  ['one node', packRoads([0], [0], []), undefined],
])('on %s', (_, roads, cacheBytes) => {
  const table = allPairs(roads);
  const nodes = [...table.keys()];

  test('distances are those of Floyd-Warshall, routed or cached', () => {
    const distances = new Distances(roads, cacheBytes);
    for (const node of nodes) {
      expect(nodes.map((to) => distances.between(node, to))).toEqual([...table[node]]);
      expect([...distances.towards(node)]).toEqual(table.map((row) => row[node]));
    }
  });

  test('a route follows edges and is as long as the distance', () => {
    const { router } = new Distances(roads, cacheBytes);
    for (const from of nodes) {
      const to = (from * 7 + 3) % nodes.length;
      const route = router.route(from, to);
      const lengths = route.slice(1).map((node, at) => roads.metres[edgeBetween(roads, route[at], node)]);
      expect([route[0], route.at(-1), total(lengths, Number)]).toEqual([from, to, table[from][to]]);
    }
  });

  test('surroundings hold every node within the radius, nearest first', () => {
    const distances = new Distances(roads, cacheBytes);
    for (const radius of [900, 0, 600]) {
      for (const node of nodes) {
        const around = [...distances.surroundings(radius).within(node, radius)];
        const [near, metres] = [0, 1].map((part) => around.filter((_, at) => at % 2 === part));
        expect(near.toSorted((a, b) => a - b)).toEqual(nodes.filter((from) => table[from][node] <= radius));
        expect(metres).toEqual(near.map((from) => table[from][node]).sort((a, b) => a - b));
      }
    }
  });

  test('surroundings that grow bit by bit, in either of two that share them, are those of one search', () => {
    const pair = [0, 1].map(() => new Distances(roads, cacheBytes));
    const shared = sharedDistances(roads, 5000, cacheBytes);
    for (const distances of pair) distances.share(shared);
    const whole = new Distances(roads).surroundings(5000);
    for (const [turn, metres] of [0, 300, 300, 700, 1200, 5000].entries()) {
      for (const node of nodes) {
        whole.find(node, Infinity);
        const expected = [...whole.within(node, metres)];
        expect([...pair[turn % 2].surroundings(5000).within(node, metres)]).toEqual(expected);
        expect(expected).toHaveLength(2 * nodes.filter((from) => table[from][node] <= metres).length);
      }
    }
  });

  test('two that share their memory give the distances of Floyd-Warshall, whichever found them first', () => {
    const shared = sharedDistances(roads, 600, cacheBytes);
    const pair = [0, 1].map(() => new Distances(roads, cacheBytes));
    for (const distances of pair) distances.share(shared);
    const alone = new Distances(roads);
    pair[0].towards(0);
    expect(pair[1].knowsTowards(0)).toBe(true);
    for (const radius of [600, 900]) {
      for (const node of nodes) {
        for (const distances of node % 2 ? pair : pair.toReversed()) {
          expect(nodes.map((to) => distances.between(node, to))).toEqual([...table[node]]);
          expect([...distances.towards(node)]).toEqual(table.map((row) => row[node]));
          expect([...distances.surroundings(radius).within(node, radius)]).toEqual([
            ...alone.surroundings(radius).within(node, radius),
          ]);
        }
      }
    }
  });

  test.each(['rows', 'searches'])('the nearest targets by %s are those of a plain sort', (method) => {
    const random = randomStream(2, 'targets');
    const targets = seeds(30).map((at) => ({ node: random.below(nodes.length), reachMetres: at % 3 ? Infinity : 600 }));
    const distances = new Distances(roads, cacheBytes);
    if (method === 'rows') distances.prepareTowards(targets.map((target) => target.node));
    const plain = nodes.map((start) =>
      targets
        .map(({ node }, target) => ({ target, metres: table[start][node] }))
        .filter(({ target, metres }) => metres <= targets[target].reachMetres)
        .sort((a, b) => a.metres - b.metres)
        .slice(0, 3),
    );
    expect(nearestTargets(distances, nodes, targets, 3)).toEqual(plain);
  });
});
