/** Keeps the vans' rounds up to date with the tasks, and the vans on those rounds. It knows only what the queue knows. */
import { windowSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import { randomStream } from '../../city/random.ts';
import type { Itinerary, Round, VanOnRoad } from '../../rounds/problem.ts';
import { defaultIterations, solve } from '../../rounds/solve.ts';
import type { Leg, Waypoint } from '../fleet/legs.ts';
import type { World } from '../world.ts';
import type { Planned } from './added-costs.ts';
import { MOST_STOPS, stopOf, vanProblem } from './problem.ts';
import { departure, roundLegs } from './van-legs.ts';

/** The search that a replan gets for each stop that it already had, and at most. New stops get a first plan's. */
const [ITERATIONS_A_STOP, MOST_ITERATIONS] = [20, 3000];
const MOST_FIRST_ITERATIONS = 60_000;
/** Rounds lengthen with the window, and an iteration with them, so a longer window than this gets fewer in proportion. */
const FULL_SEARCH_SECONDS = 4 * 3600;
/** In cents. Where vans cost nothing, one that is back at its depot still goes before a new one. */
const LEAST_PER_VAN = 0.01;

/** A van that has left its depot at least once. */
interface Van {
  vehicle: number;
  depot: number;
  leftAt: number;
  /** Those that it has yet to begin. */
  stops: Leg[];
}

/** A round whose van has yet to be chosen. Its stops are tasks. */
interface Waiting {
  depot: number;
  stops: number[];
  departs: number;
}

export class Dispatcher {
  private readonly world: World;
  private readonly vans: Van[] = [];
  private readonly longestShift: number;
  private waiting: Waiting[] = [];
  private planned?: Planned & { at: number; changes: number };
  private searches = 0;

  constructor(world: World) {
    this.world = world;
    this.longestShift = 60 * (world.scenario.campaign.vans.maxShiftMinutes ?? Infinity);
  }

  hasStops(): boolean {
    return this.waiting.length > 0 || this.vans.some((van) => van.stops.length > 0);
  }

  /** The stops that vans have begun since the last call. Nothing can take those from them. */
  stopsBegun(now: number): Leg[] {
    return this.vans.flatMap(({ stops }) => stops.splice(0, stops.filter((leg) => leg.depart < now).length));
  }

  /** Plans again if the tasks have changed, or to look for better rounds. */
  keepUp(now: number, improve: boolean): void {
    if (improve || this.planned?.changes !== this.world.queue.changes) this.replan(now, improve);
  }

  /** The plan as it stands, from where the vans are now. */
  current(now: number): Planned {
    const { planned } = this;
    return planned?.at === now && planned.changes === this.world.queue.changes ? planned : this.replan(now, false);
  }

  /** Gives a van to each round that must leave before the next step. */
  sendOut(now: number): void {
    const { scenario, fleet } = this.world;
    const isDue = ({ departs }: Waiting): boolean => departs < now + scenario.campaign.matching.stepSeconds;
    for (const { depot, stops, departs } of this.waiting.filter(isDue)) {
      const van = { vehicle: fleet.size + this.vans.length, depot, leftAt: departs, stops: [] };
      this.vans.push(van);
      this.follow(van, now, { to: scenario.depots[depot].node, arrive: departs }, stops);
    }
    this.waiting = this.waiting.filter((round) => !isDue(round));
  }

  private replan(now: number, improve: boolean): Planned {
    const { scenario, queue } = this.world;
    const { campaign } = scenario;
    const tasks = this.tasksToPlan();
    const onRoad = this.vans.map((van): VanOnRoad => {
      const { to, arrive } = this.divertPoint(van, now);
      return { place: to, readyAt: arrive, depot: van.depot, leftAt: van.leftAt };
    });
    const stops = tasks.map((task) => stopOf(campaign, scenario.tasks[task]));
    const mostVans = (campaign.vans.count ?? Infinity) - this.vans.length;
    const problem = vanProblem(scenario, { stops, departFrom: now, mostVans, onRoad });
    if (onRoad.length > 0) problem.costs.perVan += LEAST_PER_VAN;

    const known = new Set(this.planned?.tasks);
    const fresh = tasks.filter((task) => !known.has(task)).length;
    const more = improve || fresh > 0 ? Math.min(MOST_ITERATIONS, ITERATIONS_A_STOP * (tasks.length - fresh)) : 0;
    const share = Math.min(1, FULL_SEARCH_SECONDS / windowSeconds(campaign));
    const iterations = Math.ceil(share * (Math.min(MOST_FIRST_ITERATIONS, defaultIterations(fresh)) + more));
    const random = randomStream(campaign.seed, 'rounds', iterations > 0 ? this.searches++ : 0).fraction;
    const plan = solve(problem, {
      random,
      iterations,
      start: { rounds: this.itineraries(tasks) },
      onProgress: this.world.onSearch,
    });

    this.waiting = [];
    for (const round of plan.rounds)
      this.adopt(
        round,
        round.stops.map((stop) => tasks[stop]),
        now,
      );
    this.planned = { problem, plan, tasks, at: now, changes: queue.changes };
    return this.planned;
  }

  /** Of more tasks than one plan can hold, those that are due first. The others join as these are done. */
  private tasksToPlan(): number[] {
    const { scenario, queue } = this.world;
    const tasks = queue.unsold();
    if (tasks.length <= MOST_STOPS) return tasks;
    const deadline = (task: number): number => scenario.tasks[task].deadlineSeconds;
    return tasks.sort((a, b) => deadline(a) - deadline(b)).slice(0, MOST_STOPS);
  }

  /** The rounds as they are, with their stops named by position in `tasks`. */
  private itineraries(tasks: number[]): Itinerary[] {
    const stopOfTask = new Map(tasks.map((task, stop) => [task, stop]));
    const stopsOf = (some: number[]): number[] => some.flatMap((task) => stopOfTask.get(task) ?? []);
    return [
      ...this.vans.map(({ depot, stops }, van) => ({ van, depot, stops: stopsOf(stops.map((leg) => leg.serves)) })),
      ...this.waiting.map(({ depot, stops }) => ({ van: null, depot, stops: stopsOf(stops) })),
    ];
  }

  private divertPoint({ vehicle, depot }: Van, now: number): Waypoint {
    const { scenario, fleet } = this.world;
    if (fleet.itineraries.of(vehicle).length > 0) return fleet.itineraries.divertPoint(vehicle, now);
    return { to: scenario.depots[depot].node, arrive: now };
  }

  private adopt({ van: at, depot, departs }: Round, stops: number[], now: number): void {
    const { scenario } = this.world;
    const home = scenario.depots[depot].node;
    if (at === null) {
      const fits = (depart: number, back: number): boolean => back - depart <= this.longestShift;
      this.waiting.push({ depot, stops, departs: departure(scenario, home, stops, departs, fits) });
      return;
    }
    const van = this.vans[at];
    if (stops.length === van.stops.length && stops.every((task, stop) => task === van.stops[stop].serves)) return;
    const start = this.divertPoint(van, now);
    if (start.to === home && van.stops.length === 0) {
      const fits = (_: number, back: number): boolean => back - van.leftAt <= this.longestShift;
      start.arrive = Math.max(start.arrive, departure(scenario, home, stops, start.arrive, fits));
    }
    this.follow(van, now, start, stops);
  }

  private follow(van: Van, now: number, start: Waypoint, stops: number[]): void {
    const { scenario, fleet } = this.world;
    const home = scenario.depots[van.depot].node;
    const legs = roundLegs(scenario, start, stops, home);
    van.stops = legs.filter((leg) => leg.purpose === 'sensing');
    fleet.itineraries.replan(van.vehicle, now, legs);
  }
}
