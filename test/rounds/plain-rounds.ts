/** Rounds driven and searched the slow, plain way, sharing no code with the solver. */

/** Null if the van is late anywhere. */
function driveFrom(problem, { van, depot, stops }, departs) {
  const { places, metres, effort, clock, depots } = problem;
  let [at, time, driven] = [van === null ? depots[depot] : problem.onRoad[van].place, departs, 0];
  const go = (to) => {
    const leg = at * places + to;
    time = typeof clock === 'number' ? time + effort[leg] / clock : clock.after(time, effort[leg]);
    driven += metres[leg];
    at = to;
  };
  for (const { place, earliest, latest, seconds } of stops.map((stop) => problem.stops[stop])) {
    go(place);
    time = Math.max(time, earliest);
    if (time > latest) return null;
    time += seconds;
  }
  go(depots[depot]);
  return { returns: time, metres: driven };
}

/** The cost of a round that leaves then, or Infinity. */
function costFrom(problem, round, departs) {
  const driven = driveFrom(problem, round, departs);
  if (!driven) return Infinity;
  const { perMetre, perVan, perSecond } = problem.costs;
  const shift = driven.returns - (round.van === null ? departs : problem.onRoad[round.van].leftAt);
  if (shift > problem.longestShift + 1e-5 && round.stops.length > 0) return Infinity;
  return perMetre * driven.metres + perSecond * shift + (round.van === null ? perVan : 0);
}

/** Finds by halving the last departure that is back no later than the first. */
function roundCost(problem, round) {
  if (round.van !== null) return costFrom(problem, round, problem.onRoad[round.van].readyAt);
  const first = driveFrom(problem, round, problem.departFrom);
  if (!first) return Infinity;
  let [early, late] = [problem.departFrom, first.returns];
  while (late - early > 1e-7) {
    const middle = (early + late) / 2;
    if (driveFrom(problem, round, middle)?.returns <= first.returns) early = middle;
    else late = middle;
  }
  return costFrom(problem, round, early);
}

/** What is wrong with a plan, found by driving it. */
export function faultsOf(problem, { rounds, left, cost }) {
  const faults = [];
  const expect = (holds, fault) => holds || faults.push(fault);
  const all = [...rounds.flatMap((round) => round.stops), ...left].sort((a, b) => a - b);
  expect(String(all) === String([...problem.stops.keys()]), 'a stop is lost or made twice');
  expect(rounds.length - problem.onRoad.length <= problem.mostVans, 'too many vans');
  problem.onRoad.forEach(({ depot, readyAt }, van) => {
    const round = rounds[van];
    expect(round.van === van && round.depot === depot && round.departs === readyAt, `van ${van} is not taken as it is`);
  });
  for (const round of rounds.slice(problem.onRoad.length)) {
    expect(round.van === null && round.stops.length > 0 && round.departs >= problem.departFrom, 'a bad new van');
  }
  let total = 0;
  for (const round of rounds) {
    const driven = driveFrom(problem, round, round.departs);
    expect(driven?.metres === round.metres && Math.abs(driven.returns - round.returns) < 1e-5, 'late or misreported');
    expect(Math.abs(costFrom(problem, round, round.departs) - round.cost) < 1e-4, 'too long or mispriced');
    total += round.cost;
  }
  expect(Math.abs(total - cost) < 1e-4, 'the costs do not add up');
  return faults;
}

/** The best plan's missed stops and cost, from every order of every set of stops for every van. */
export function exhaustiveBest(problem) {
  const { stops, onRoad, depots } = problem;
  const sets = 1 << stops.length;
  const cheapest = (van, homes) => {
    const costs = Array(sets).fill(Infinity);
    const extend = (order, set) => {
      for (const depot of homes) costs[set] = Math.min(costs[set], roundCost(problem, { van, depot, stops: order }));
      for (const stop of stops.keys()) if (!(set & (1 << stop))) extend([...order, stop], set | (1 << stop));
    };
    extend([], 0);
    return van === null ? costs.with(0, 0) : costs;
  };
  const vans = [
    ...onRoad.map(({ depot }, van) => cheapest(van, [depot])),
    ...Array(Math.min(problem.mostVans, stops.length)).fill(cheapest(null, [...depots.keys()])),
  ];
  let served = Array(sets).fill(Infinity).with(0, 0);
  for (const costs of vans) {
    const before = served;
    served = before.map((_, set) =>
      Math.min(...costs.map((cost, own) => (own & ~set ? Infinity : cost + before[set ^ own]))),
    );
  }
  const plans = served.map((cost, set) => ({ cost, missed: stops.filter((_, stop) => !(set & (1 << stop))).length }));
  return plans.filter(({ cost }) => cost < Infinity).sort((a, b) => a.missed - b.missed || a.cost - b.cost)[0];
}
