/**
 * The distinct pairs of places that trips ran between, with their fastest routes. A pair of junctions has one route.
 * Where an end is a zone, nobody knows the junction, so the journey is the mean of several routes spread over the zone.
 * The routes from one junction are kept as a tree, so that sums over millions of trips cost no more than the trees do.
 */
import { grown } from '../../assignment/grown.ts';
import type { City } from '../city.ts';
import type { Place } from '../placed-trips.ts';
import { edgeOrigins } from '../roads.ts';
import { Spread } from '../routing/spread.ts';

const ZONE_ROUTES = 16;
/** Routes start from at most this many of a zone's junctions, since each costs a search. */
const ZONE_STARTS = 32;

/** Positions in order of their keys. Those with key k are from `first[k]` to `first[k + 1]`. */
function sortedBy(keys: Int32Array, limit: number): { first: Int32Array; order: Int32Array } {
  const first = new Int32Array(limit + 1);
  for (let at = 0; at < keys.length; at++) first[keys[at] + 1]++;
  for (let key = 0; key < limit; key++) first[key + 1] += first[key];
  const next = first.slice();
  const order = new Int32Array(keys.length);
  for (let at = 0; at < keys.length; at++) order[next[keys[at]]++] = at;
  return { first, order };
}

/** Multiples of an irrational number spread evenly over 0 to 1, and the same for the same pair in any file. */
function zoneEnds({ zoning }: City, from: Place, to: Place, sample: number): [from: number, to: number] {
  const pick = (place: Place, other: Place, step: number, most: number): number => {
    if (place >= 0) return place;
    const nodes = zoning.nodesOfArea[~place];
    const choices = Math.min(most, nodes.length);
    const choice = Math.floor((((sample + ZONE_ROUTES * Math.abs(other) + 0.5) * step) % 1) * choices);
    return nodes[Math.floor(((choice + 0.5) * nodes.length) / choices)];
  };
  return [pick(from, to, 0.7548776662, ZONE_STARTS), pick(to, from, 0.569840291, Infinity)];
}

/** Positions in order of where the trips begin, which is also the order of their journeys. */
export function byOrigin({ roads, zoning: { areaCount } }: City, from: Int32Array): Int32Array {
  const keys = from.map((place) => areaCount + place);
  return sortedBy(keys, areaCount + roads.lon.length).order;
}

export class Journeys {
  readonly count: number;
  readonly ofTrip: Int32Array;
  private readonly city: City;
  /** Routes are in order of their first junction. Each has a goal, a journey, a share of it and a place in its tree. */
  private readonly firstRoute: Int32Array;
  private readonly goal: Int32Array;
  private readonly journey: Int32Array;
  private readonly share: Float32Array;
  private readonly leaf: Int32Array;
  /** A branch is an edge and the place of the branch before it. Place 0 is the tree's root, which is not stored. */
  private readonly firstBranch: Int32Array;
  private branches: Int32Array = new Int32Array(0);
  private readonly sums: Float64Array;

  constructor(city: City, from: Int32Array, to: Int32Array) {
    const nodes = city.roads.lon.length;
    const { areaCount } = city.zoning;
    const latest = new Int32Array(areaCount + nodes).fill(-1);
    const [starts, goals, journeys]: number[][] = [[], [], []];
    const zoned: boolean[] = [];
    this.ofTrip = new Int32Array(from.length);
    for (const trip of byOrigin(city, from)) {
      const before = latest[areaCount + to[trip]];
      if (before >= 0 && from[before] === from[trip]) {
        this.ofTrip[trip] = this.ofTrip[before];
        continue;
      }
      latest[areaCount + to[trip]] = trip;
      const hasZone = from[trip] < 0 || to[trip] < 0;
      this.ofTrip[trip] = zoned.push(hasZone) - 1;
      for (let sample = 0; sample < (hasZone ? ZONE_ROUTES : 1); sample++) {
        const [start, goal] = hasZone ? zoneEnds(city, from[trip], to[trip], sample) : [from[trip], to[trip]];
        starts.push(start);
        goals.push(goal);
        journeys.push(this.ofTrip[trip]);
      }
    }
    const routes = sortedBy(Int32Array.from(starts), nodes);
    this.city = city;
    this.count = zoned.length;
    this.firstRoute = routes.first;
    this.goal = routes.order.map((route) => goals[route]);
    this.journey = routes.order.map((route) => journeys[route]);
    this.share = Float32Array.from(this.journey, (journey) => (zoned[journey] ? 1 / ZONE_ROUTES : 1));
    this.leaf = new Int32Array(starts.length);
    this.firstBranch = new Int32Array(nodes + 1);
    this.sums = new Float64Array(nodes);
  }

  /** Sends every journey along its routes of least effort. */
  route(effort: Int32Array, progress?: (fraction: number) => void): void {
    const { firstRoute, firstBranch, goal, leaf } = this;
    const { roads } = this.city;
    const nodes = roads.lon.length;
    const origins = edgeOrigins(roads);
    const search = new Spread({ ...roads, metres: effort }, roads.metres);
    const [treeOf, placeOf, path] = [new Int32Array(nodes).fill(-1), new Int32Array(nodes), new Int32Array(nodes)];
    let used = 0;
    for (let root = 0; root < nodes; firstBranch[++root] = used) {
      if (firstRoute[root] === firstRoute[root + 1]) continue;
      progress?.(root / nodes);
      const { via } = search.from([root], goal.subarray(firstRoute[root], firstRoute[root + 1]));
      const branches = (this.branches = grown(this.branches, used + 2 * nodes));
      [treeOf[root], placeOf[root]] = [root, 0];
      for (let route = firstRoute[root], places = 1; route < firstRoute[root + 1]; route++) {
        let steps = 0;
        for (let node = goal[route]; treeOf[node] !== root; node = origins[via[node]]) path[steps++] = node;
        while (steps > 0) {
          const node = path[--steps];
          branches[used++] = via[node];
          branches[used++] = placeOf[origins[via[node]]];
          treeOf[node] = root;
          placeOf[node] = places++;
        }
        leaf[route] = placeOf[goal[route]];
      }
    }
  }

  /** For each journey, the sum of its edges' values. */
  along(ofEdge: Float64Array, totals: Float64Array = new Float64Array(this.count)): Float64Array {
    const { firstRoute, firstBranch, branches, journey, share, leaf, sums } = this;
    totals.fill(0);
    sums[0] = 0;
    for (let root = 0; root < sums.length; root++) {
      for (let at = firstBranch[root], end = firstBranch[root + 1], place = 1; at < end; at += 2) {
        sums[place++] = sums[branches[at + 1]] + ofEdge[branches[at]];
      }
      for (let route = firstRoute[root], end = firstRoute[root + 1]; route < end; route++) {
        totals[journey[route]] += share[route] * sums[leaf[route]];
      }
    }
    return totals;
  }

  /** For each edge, the sum of the values of the journeys that use it. */
  over(ofJourney: Float64Array): Float64Array {
    const { firstRoute, firstBranch, branches, journey, share, leaf, sums } = this;
    const totals = new Float64Array(this.city.roads.target.length);
    sums.fill(0);
    for (let root = 0; root < sums.length; root++) {
      for (let route = firstRoute[root], end = firstRoute[root + 1]; route < end; route++) {
        sums[leaf[route]] += share[route] * ofJourney[journey[route]];
      }
      let at = firstBranch[root + 1] - 2;
      for (let place = (firstBranch[root + 1] - firstBranch[root]) >> 1; place > 0; place--, at -= 2) {
        totals[branches[at]] += sums[place];
        sums[branches[at + 1]] += sums[place];
        sums[place] = 0;
      }
    }
    return totals;
  }
}
