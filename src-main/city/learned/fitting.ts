/**
 * Fits the paces of roads and hours to timed rides, by least squares on the logarithm of recorded over predicted time.
 * Rides are weighed afresh at every step, so that one far from its prediction counts for next to nothing.
 */
import type { Roads } from '../roads.ts';
import { EFFORT_PER_SECOND, HOUR_SECONDS, secondsFor, slotOf, SLOTS, type TravelFit } from './fit.ts';
import { fitHours } from './hours.ts';
import type { Journeys } from './journeys.ts';
import { solve } from './least-squares.ts';
import { RoadTraits } from './road-traits.ts';

export interface TimedRides {
  /** The pick-up, in seconds within the week. */
  start: Int32Array;
  seconds: Int32Array;
}

const SOLVER_STEPS = 25;
/** A ride this many deviations from its prediction has a quarter of the weight. */
const DOUBT = 4.5;
/** The least deviation of a log time that is believed, however well the rides agree. */
const LEAST_DEVIATION = 0.05;
/** Lights and the choice of junction matter more on a short ride: at this length they double the variance. */
const NOISY_METRES = 3000;
/** No step changes a road's log pace by more, since the model is linear only nearby. */
const LONGEST_STEP = 1;
export const [SLOWEST_KMH, FASTEST_KMH] = [1, 130];
/** See `level`. */
const TOWARD_TOTAL = 0.25;
/** A median of this many is close enough. */
const MEDIAN_SAMPLE = 50_000;

function medianOver(rides: Int32Array, valueOf: (ride: number) => number): number {
  const length = Math.min(rides.length, MEDIAN_SAMPLE);
  const values = Float64Array.from({ length }, (_, at) => valueOf(rides[Math.floor((at * rides.length) / length)]));
  return values.sort()[length >> 1];
}

export class Fitting {
  /** Of each journey, on its present routes. */
  metres: Float64Array;
  private effort: Float64Array;
  private readonly lengths: Float64Array;
  private readonly rides: TimedRides;
  private readonly journeys: Journeys;
  private readonly traits: RoadTraits;
  private readonly effects: Float64Array;
  private edgeEffort: Float64Array;
  private pace: Float64Array = new Float64Array(SLOTS).fill(1 / EFFORT_PER_SECOND);
  /** Where the roads' paces start from, in effort per metre. */
  private usual = 1;

  /** The journeys are on their shortest routes. */
  constructor(roads: Roads, rides: TimedRides, journeys: Journeys) {
    this.rides = rides;
    this.journeys = journeys;
    this.traits = new RoadTraits(roads);
    this.effects = new Float64Array(this.traits.pull.length);
    this.edgeEffort = this.lengths = Float64Array.from(roads.metres);
    this.metres = journeys.along(this.lengths);
    this.effort = this.metres.slice();
  }

  predicted(ride: number): number {
    return secondsFor(this.pace, this.effort[this.journeys.ofTrip[ride]], this.rides.start[ride]);
  }

  /** Starts from the median speed of these rides, and gives it in metres a second. */
  begin(rides: Int32Array): number {
    this.usual = medianOver(rides, (ride) => this.rides.seconds[ride] / this.predicted(ride));
    this.setEfforts();
    return EFFORT_PER_SECOND / this.usual;
  }

  reroute(progress: (fraction: number) => void): void {
    const whole = this.wholeEfforts();
    this.journeys.route(whole, progress);
    this.journeys.along(this.lengths, this.metres);
    this.journeys.along(Float64Array.from(whole), this.effort);
  }

  improveHours(rides: Int32Array): void {
    const { start, seconds } = this.rides;
    const [weights, weighted] = [new Float64Array(SLOTS), new Float64Array(SLOTS)];
    const logPace = this.pace.map((pace) => Math.log(pace * EFFORT_PER_SECOND));
    const add = (slot: number, weight: number, miss: number): void => {
      weights[slot] += weight;
      weighted[slot] += weight * (logPace[slot] + miss);
    };
    this.weigh(rides, (ride, weight, miss) => {
      // By the predicted time, or else slow rides would be counted toward the later hour.
      const hour = Math.floor(start[ride] / HOUR_SECONDS);
      const inFirst = Math.min(1, (((hour + 1) * HOUR_SECONDS - start[ride]) * Math.exp(miss)) / seconds[ride]);
      add(slotOf(hour), weight * inFirst, miss);
      if (inFirst < 1) add(slotOf(hour + 1), weight * (1 - inFirst), miss);
    });
    this.pace = fitHours(weights, weighted).map((value) => Math.exp(value) / EFFORT_PER_SECOND);
  }

  /** One step of Gauss and Newton's method, on the present routes. */
  improveRoads(rides: Int32Array, progress: (fraction: number) => void): void {
    const { journeys, traits, effects, effort, edgeEffort } = this;
    const [weights, misses] = [new Float64Array(journeys.count), new Float64Array(journeys.count)];
    this.weigh(rides, (ride, weight, miss) => {
      const journey = journeys.ofTrip[ride];
      weights[journey] += weight / effort[journey];
      misses[journey] += (weight * miss) / effort[journey];
    });
    const timesEffort = (ofEdge: Float64Array): Float64Array => {
      for (let edge = 0; edge < ofEdge.length; edge++) ofEdge[edge] *= edgeEffort[edge];
      return ofEdge;
    };
    const toTraits = (ofJourney: Float64Array, pulled: (trait: number) => number): Float64Array => {
      const sums = traits.ofTraits(timesEffort(journeys.over(ofJourney)));
      for (let trait = 0; trait < sums.length; trait++) sums[trait] += traits.pull[trait] * pulled(trait);
      return sums;
    };
    const wanted = toTraits(misses, (trait) => -effects[trait]);
    const scale = toTraits(weights, () => 1);
    for (let at = 0; at < weights.length; at++) weights[at] &&= weights[at] / effort[at];
    let steps = 0;
    const apply = (change: Float64Array): Float64Array => {
      progress(steps++ / SOLVER_STEPS);
      const moved = journeys.along(timesEffort(traits.ofEdges(change)), misses);
      for (let at = 0; at < moved.length; at++) moved[at] *= weights[at];
      return toTraits(moved, (trait) => change[trait]);
    };
    const change = solve(apply, wanted, scale, SOLVER_STEPS);
    const longest = traits.ofEdges(change).reduce((most, step) => Math.max(most, Math.abs(step)), LONGEST_STEP);
    change.forEach((step, trait) => (effects[trait] += (step * LONGEST_STEP) / longest));
    this.setEfforts();
  }

  /**
   * Delays are lopsided, so paces that suit the median ride make the rides' total time too short. A run needs both,
   * so this goes part of the way. Rides of over three times or under a third of their prediction are not counted.
   */
  level(rides: Int32Array): void {
    const { seconds } = this.rides;
    let [recorded, predicted] = [0, 0];
    const median = medianOver(rides, (ride) => seconds[ride] / this.predicted(ride));
    for (const ride of rides) {
      const expected = this.predicted(ride);
      if (Math.abs(Math.log(seconds[ride] / expected / median)) > Math.log(3)) continue;
      recorded += seconds[ride];
      predicted += expected;
    }
    this.pace = this.pace.map((pace) => pace * median * (recorded / predicted / median) ** TOWARD_TOTAL);
  }

  result(rides: Int32Array): TravelFit {
    const total = (ofJourney: Float64Array): number =>
      rides.reduce((sum, ride) => sum + ofJourney[this.journeys.ofTrip[ride]], 0);
    return { effort: this.wholeEfforts(), pace: this.pace, metresPerEffort: total(this.metres) / total(this.effort) };
  }

  private wholeEfforts(): Int32Array {
    return Int32Array.from(this.edgeEffort, (effort) => Math.max(1, Math.round(effort)));
  }

  private setEfforts(): void {
    const [least, most] = [FASTEST_KMH, SLOWEST_KMH].map((kmh) => (3.6 * EFFORT_PER_SECOND) / kmh);
    this.edgeEffort = this.traits
      .ofEdges(this.effects)
      .map((sum, edge) => this.lengths[edge] * Math.min(most, Math.max(least, this.usual * Math.exp(sum))));
    this.journeys.along(this.edgeEffort, this.effort);
  }

  /** Gives each ride's miss, as a logarithm, with its weight: one over its variance, less where it is doubted. */
  private weigh(rides: Int32Array, use: (ride: number, weight: number, miss: number) => void): void {
    const missOf = (ride: number): number => Math.log(this.rides.seconds[ride] / this.predicted(ride));
    const noiseOf = (ride: number): number => 1 + NOISY_METRES / this.metres[this.journeys.ofTrip[ride]];
    // The median square of a normal variable is 0.455 of its variance.
    const usual = Math.max(
      LEAST_DEVIATION ** 2,
      medianOver(rides, (ride) => missOf(ride) ** 2 / noiseOf(ride)) / 0.455,
    );
    for (let at = 0; at < rides.length; at++) {
      const miss = missOf(rides[at]);
      const variance = usual * noiseOf(rides[at]);
      const doubt = 1 + (miss * miss) / (variance * DOUBT ** 2);
      use(rides[at], 1 / (variance * doubt * doubt), miss);
    }
  }
}
