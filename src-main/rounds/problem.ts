/**
 * What the rounds solver is asked and what it answers, in numbers only. A round is one van's drive from a depot, past
 * its stops, and back. Places, stops, depots and vans on the road are named by their position. Times are in seconds.
 */

/** How fast effort is worked off. A later start must never arrive earlier. */
export interface Clock {
  after(depart: number, effort: number): number;
  /** The latest departure that arrives by then. */
  before(arrival: number, effort: number): number;
}

export interface Stop {
  place: number;
  /** A van that comes before `earliest` waits. It must arrive by `latest`, and then stands for `seconds`. */
  earliest: number;
  latest: number;
  seconds: number;
}

/** A van that is out already. It is paid for, and drives home whether or not it gets stops. */
export interface VanOnRoad {
  /** Where and when it can next be given a new way. */
  place: number;
  readyAt: number;
  /** A position in `depots`, and when its shift began there. */
  depot: number;
  leftAt: number;
}

export interface Problem {
  places: number;
  /** From place a to place b at `a * places + b`. Effort obeys the triangle inequality; metres need not. */
  metres: Int32Array;
  effort: Int32Array;
  /** A number is effort per second, at every hour. */
  clock: Clock | number;
  stops: readonly Stop[];
  /** Their places. */
  depots: readonly number[];
  /** New vans leave no earlier than this, from any depot. `mostVans` counts only them, and may be Infinity. */
  departFrom: number;
  mostVans: number;
  /** From depot to depot. May be Infinity. */
  longestShift: number;
  onRoad: readonly VanOnRoad[];
  costs: { perMetre: number; perVan: number; perSecond: number };
}

/** Who makes which stops, in order. */
export interface Itinerary {
  /** A position in `onRoad`, or null for a new van. */
  van: number | null;
  /** A position in `depots`. */
  depot: number;
  stops: readonly number[];
}

export interface Round extends Itinerary {
  stops: number[];
  /** A new van leaves as late as it can without being back any later. One on the road goes on at `readyAt`. */
  departs: number;
  returns: number;
  /** From `departs` on. */
  metres: number;
  /** Those metres, the whole shift, and the van if it is new. */
  cost: number;
}

/** The better plan leaves out fewer stops, and then costs less. */
export interface Plan {
  /** Every van on the road, in their order, then the new ones by departure. */
  rounds: Round[];
  left: number[];
  cost: number;
}

export interface Search {
  /** From 0 up to 1. It is drawn from once. */
  random: () => number;
  /** By default `defaultIterations` of the number of stops. With 0, `start` is only mended and completed. */
  iterations?: number;
  /** An earlier plan, in this problem's positions. It may be partial, or no longer feasible. */
  start?: { rounds: readonly Itinerary[] };
  /** The first temperature at most, in mean costs of a leg. A low one keeps the shape of `start`. */
  heat?: number;
  /** Hears the fraction done, and may throw to stop the search. */
  onProgress?: (fraction: number) => void;
}
