/** Reads the rounds, with their stops, times and costs, from the legs that vans drive. */
import { windowStart } from '../../../src-shared/campaign/campaign-rules.ts';
import { toUnits } from '../../../src-shared/money.ts';
import type { DrawnRound, RoundStop, VanRound } from '../../../src-shared/results/rounds.ts';
import { vanId } from '../../../src-shared/results/run.ts';
import { formatDateTime } from '../../../src-shared/time.ts';
import { routeLine, type Roads } from '../../city/roads.ts';
import type { Leg } from '../fleet/legs.ts';
import type { Scenario } from '../scenario/scenario.ts';
import type { Task } from '../scenario/tasks.ts';
import { vanCosts } from './problem.ts';

type Ground = Pick<Scenario, 'campaign' | 'depots' | 'tasks'>;

export function named({ id, site }: Task): Pick<RoundStop, 'task' | 'name' | 'lon' | 'lat'> {
  return { task: id, name: site.name ?? '', lon: site.lon, lat: site.lat };
}

const toMillisecond = (seconds: number): number => Math.round(1000 * seconds) / 1000;

/** A van may go out again once it is back, and may turn back without a stop if a driver takes its task. */
function outings(legs: readonly Leg[]): Leg[][] {
  const all: Leg[][] = [[]];
  for (const leg of legs) {
    all[all.length - 1].push(leg);
    if (leg.purpose === 'to-depot' && leg.to === legs[0].from) all.push([]);
  }
  return all.filter((outing) => outing.some((leg) => leg.metres > 0 || leg.purpose === 'sensing'));
}

function describe({ campaign, depots, tasks }: Ground, van: number, legs: Leg[], isFirst: boolean): VanRound {
  // Rounded up, as a task's history is.
  const clock = (seconds: number): string => formatDateTime(windowStart(campaign) + Math.ceil(toMillisecond(seconds)));
  const [departs, returns] = [legs[0].depart, legs[legs.length - 1].arrive];
  const stops: RoundStop[] = [];
  let [metres, atLastStop, arrives] = [0, 0, departs];
  for (const leg of legs) {
    if (leg.purpose === 'sensing') {
      stops.push({
        ...named(tasks[leg.serves]),
        km: (metres - atLastStop) / 1000,
        arrive: clock(arrives),
        leave: clock(leg.arrive),
        arriveSeconds: toMillisecond(arrives),
        leaveSeconds: toMillisecond(leg.arrive),
        waitSeconds: toMillisecond(leg.depart - arrives),
      });
      atLastStop = metres;
    }
    metres += leg.metres;
    arrives = leg.arrive;
  }
  const depot = depots.findIndex(({ node }) => node === legs[0].from);
  const { id = `D${depot + 1}`, name = '' } = campaign.depots[depot] ?? {};
  const costs = vanCosts(campaign, metres, returns - departs);
  const fixed = isFirst ? costs.van : 0;
  return {
    van: vanId(van),
    depot: { id, name, lon: depots[depot].lon, lat: depots[depot].lat },
    depart: clock(departs),
    return: clock(returns),
    departSeconds: toMillisecond(departs),
    returnSeconds: toMillisecond(returns),
    km: metres / 1000,
    cost: toUnits(costs.distance + costs.hours + fixed),
    distanceCost: toUnits(costs.distance),
    hoursCost: toUnits(costs.hours),
    fixedCost: toUnits(fixed),
    stops,
  };
}

/** By van, and each van's in order. The cost per van falls on its first round. */
export function roundsDriven(ground: Ground, vanLegs: readonly (readonly Leg[])[]): VanRound[] {
  return vanLegs.flatMap((legs, van) => outings(legs).map((outing, at) => describe(ground, van, outing, at === 0)));
}

/** The same rounds, each with its way along the roads. */
export function roundsDrawn(
  ground: Ground & Pick<Scenario, 'travel'>,
  roads: Roads,
  vanLegs: readonly (readonly Leg[])[],
): DrawnRound[] {
  const paths = vanLegs.flatMap(outings).map((legs) => {
    const edges = legs.flatMap(({ from, to }) => (from === to ? [] : ground.travel.edges(from, to)));
    const line = routeLine(roads, [legs[0].from, ...edges.map((edge) => roads.target[edge])]);
    // A line needs two points, even for a van whose stops are all at its depot.
    return edges.length > 0 ? line : [...line, ...line];
  });
  return roundsDriven(ground, vanLegs).map((round, at) => ({ ...round, path: paths[at] }));
}
