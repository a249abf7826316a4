import { randomStream } from '../../src-main/city/random.ts';

/** Ten units of effort a second until 900, four until 2,100, and eight from then on. */
const worked = (time) =>
  10 * Math.min(time, 900) + 4 * Math.min(Math.max(time - 900, 0), 1200) + 8 * Math.max(time - 2100, 0);
const timeOf = (work) =>
  work < 9000 ? work / 10 : work < 13_800 ? 900 + (work - 9000) / 4 : 2100 + (work - 13_800) / 8;
const RUSH_HOUR = {
  after: (depart, effort) => Math.max(depart, timeOf(worked(depart) + effort)),
  before: (arrival, effort) => timeOf(worked(arrival) - effort),
};

/** Each feature is present in about half of the problems. Uphill is more effort, and metres follow effort only loosely. */
export function randomProblem(seed, count) {
  const { below } = randomStream(seed, 'problem');
  const either = (one, other) => (below(2) === 0 ? one : other);
  const places = count + 2;
  const points = Array.from({ length: places }, () => [below(3000), below(3000)]);
  const effort = Int32Array.from(
    points.flatMap(([x, y]) => points.map(([u, v]) => Math.abs(x - u) + Math.abs(y - v) + Math.max(0, v - y))),
  );
  const slots = either(true, false);
  const depots = either([0], [0, 1]);
  return {
    places,
    effort,
    metres: either(
      effort,
      effort.map((leg) => (leg * (50 + below(100))) / 100),
    ),
    clock: either(7, RUSH_HOUR),
    stops: Array.from({ length: count }, () => {
      const earliest = slots ? below(3000) : 0;
      return { place: below(places), earliest, latest: earliest + 200 + below(2500), seconds: below(200) };
    }),
    depots,
    departFrom: below(200),
    mostVans: either(Infinity, below(2 + Math.ceil(count / 8))),
    longestShift: either(Infinity, 1000 + below(2000)),
    onRoad: Array.from({ length: either(0, 1 + below(2)) }, () => {
      return { place: below(places), readyAt: 200 + below(300), depot: below(depots.length), leftAt: -below(800) };
    }),
    costs: { perMetre: 0.8, perVan: either(0, below(6000)), perSecond: either(0, 1 + below(5)) },
  };
}
