/** Loosens part of a draft: strings of stops from tours that pass near one stop (Christiaens and Vanden Berghe, 2020). */
import type { Chance } from './chance.ts';
import type { Draft } from './draft.ts';
import type { Tour } from './tour.ts';

/** `splitEnds` is the chance, after each stop spared in a string's middle, that no more are. */
interface Reach {
  meanRemoved: number;
  longestString: number;
  splitEnds: number;
  swapEnds: number;
}

/** A short list is soon polished and needs bold changes to get further. A long one gains more from many small ones. */
const BOLD: Reach = { meanRemoved: 14, longestString: 15, splitEnds: 0.02, swapEnds: 0.35 };
const FINE: Reach = { meanRemoved: 10, longestString: 10, splitEnds: 0.1, swapEnds: 0.2 };
const FINE_FROM = 120;
/** How often a string spares some stops in its middle. */
const SPLIT = 0.5;
/** Ends are not swapped if more stops than this would be late. */
const MOST_SHED = 12;
const OTHER_DEPOT = 0.1;
/** Divided by its size, how often a tour is emptied. */
const EMPTIED = 0.1;
const MOST_RETRIED = 10;

/** Returns the position after the cut. */
function removeString(draft: Draft, chance: Chance, stop: number, longest: number, splitEnds: number): number {
  const at = draft.tourOf[stop];
  const { size, stop: stops } = draft.tours[at];
  const length = Math.min(size, 1 + Math.floor(chance.fraction() * Math.min(size, longest)));
  let kept = 0;
  if (length > 1 && length < size && chance.fraction() < SPLIT) {
    do kept++;
    while (length + kept < size && chance.fraction() > splitEnds);
  }
  const position = stops.indexOf(stop, 1);
  const lowest = Math.max(1, position - length - kept + 1);
  const from = lowest + chance.below(Math.min(position, size - length - kept + 1) - lowest + 1);
  const first = kept === 0 ? length : 1 + chance.below(length - 1);
  if (kept > 0) draft.remove(at, from + first + kept, length - first);
  draft.remove(at, from, first);
  return from;
}

/** Roughly how many stops must go, for one tour's start to be in time for another's end. */
function stopsTooMany(start: Tour, startCut: number, end: Tour, endCut: number): number {
  const late = start.leave[startCut - 1] - end.latest[endCut];
  return late <= 0 ? 0 : (late * (end.size + 1)) / (end.leave[end.size + 1] - end.leave[0]);
}

/** Two vans finish each other's rounds. Moving a few stops at a time would seldom get there. */
function swapEnds(draft: Draft, one: number, oneCut: number, other: number, otherCut: number): void {
  const [a, b] = [draft.tours[one], draft.tours[other]];
  if (stopsTooMany(a, oneCut, b, otherCut) > MOST_SHED || stopsTooMany(b, otherCut, a, oneCut) > MOST_SHED) return;
  const first = a.stops(1, oneCut).concat(b.stops(otherCut));
  const second = b.stops(1, otherCut).concat(a.stops(oneCut));
  draft.set(one, a.depot, first);
  draft.set(other, b.depot, second);
}

/** `possible` marks the stops that some van could make; those near the seed that were left out get another try. */
export function ruin(draft: Draft, chance: Chance, seed: number, possible: Uint8Array): void {
  const { tours, tourOf, changed, loose } = draft;
  const near = draft.ground.near(seed);
  let [served, used] = [0, 0];
  for (const { size } of tours) {
    served += size;
    if (size > 0) used++;
  }
  if (served < tourOf.length) {
    for (let at = 0; at < near.length && loose.length < MOST_RETRIED; at++) {
      if (tourOf[near[at]] < 0 && possible[near[at]]) loose.push(near[at]);
    }
  }
  if (used === 0) return;

  const reach = tourOf.length < FINE_FROM ? BOLD : FINE;
  const longest = Math.min(reach.longestString, Math.ceil(served / used) + 1);
  const strings = Math.floor(1 + chance.fraction() * ((4 * reach.meanRemoved) / (1 + longest) - 1));
  const cuts: number[] = [];
  for (let at = 0; at < near.length && changed.length < strings; at++) {
    const tour = tourOf[near[at]];
    if (tour < 0 || changed.includes(tour)) continue;
    // Only an emptied tour saves its van, and a long one is never emptied by one string.
    const whole = at === 0 && chance.fraction() * tours[tour].size < EMPTIED;
    if (whole) draft.remove(tour, 1, tours[tour].size);
    cuts.push(whole ? 1 : removeString(draft, chance, near[at], longest, reach.splitEnds));
  }
  if (cuts.length > 0 && chance.fraction() < (cuts.length > 1 ? reach.swapEnds : reach.swapEnds / 10)) {
    const other = cuts.length > 1 ? changed[1] : draft.spare();
    if (other >= 0 && other !== changed[0]) swapEnds(draft, changed[0], cuts[0], other, cuts[1] ?? 1);
  }
  const depots = draft.ground.problem.depots.length;
  if (depots > 1 && cuts.length > 0 && chance.fraction() < OTHER_DEPOT) {
    draft.set(changed[0], chance.below(depots), tours[changed[0]].stops());
  }
  for (const tour of changed) draft.mend(tour);
}
