/**
 * Learns a city's travel times from its timed trips. It fits three quarters of them and scores that fit on the rest;
 * then it goes on to fit them all, and that is the fit that runs use.
 */
import { THIN_HOUR_TRIPS, THIN_ROAD_TRIPS, type CalibrationReport } from '../../../src-shared/data/calibration.ts';
import type { City } from '../city.ts';
import { randomStream } from '../random.ts';
import { DAY_HOURS, slotAt, SLOTS, type TravelFit } from './fit.ts';
import { FASTEST_KMH, Fitting, SLOWEST_KMH } from './fitting.ts';
import { byOrigin, Journeys } from './journeys.ts';
import { scoreHeldOut } from './scoring.ts';
import { tooFewTrips, type TimedTrips } from './timed-trips.ts';

const HELD_OUT_SHARE = 0.25;
/** On a shorter route, the choice of junctions says more about the time than the roads do. */
export const SHORTEST_METRES = 200;
const FEWEST_TRIPS = 10;

/** A round fits the paces and then routes the trips by them: first without the held-out trips, and then with them. */
const ROUNDS = { trial: 5, final: 2 };

export type Rounds = typeof ROUNDS;

export interface Calibrated {
  fit: TravelFit;
  /** For each edge, how many of the trips' routes use it. */
  passes: Int32Array;
  report: CalibrationReport;
}

type Progress = (message: string, fraction: number) => void;

function guessedShare(items: number[], isGuessed: (at: number) => boolean): number {
  const total = items.reduce((sum, size) => sum + size, 0);
  return items.reduce((sum, size, at) => sum + (isGuessed(at) ? size : 0), 0) / total;
}

export function calibrate(city: City, given: TimedTrips, progress: Progress = () => {}, rounds = ROUNDS): Calibrated {
  const { roads } = city;
  // Every round reads each trip with its journey, which is several times faster when both lie in one order.
  const order = byOrigin(city, given.from);
  const [start, seconds, from, to] = [given.start, given.seconds, given.from, given.to].map((column) =>
    order.map((trip) => column[trip]),
  );
  const trips = { ...given, start, seconds, from, to };
  const stages = 1 + 2 * (rounds.trial + rounds.final);
  let done = 0;
  const stage = (message: string): ((fraction: number) => void) => {
    const before = done++;
    return (fraction) => progress(message, (before + fraction) / stages);
  };
  const journeys = new Journeys(city, trips.from, trips.to);
  journeys.route(roads.metres, stage('Routing the trips'));
  const fitting = new Fitting(roads, trips, journeys);
  const shortest = fitting.metres.slice();
  const metresOf = (trip: number): number => shortest[journeys.ofTrip[trip]];

  const all = trips.start.map((_, trip) => trip);
  const routed = all.filter((trip) => metresOf(trip) >= SHORTEST_METRES);
  const usable = routed.filter((trip) => {
    const kmh = (3.6 * metresOf(trip)) / trips.seconds[trip];
    return kmh >= SLOWEST_KMH && kmh <= FASTEST_KMH;
  });
  const counts = { ...trips.skipped, absurdSpeed: routed.length - usable.length, tooShort: all.length - routed.length };
  const skipped = Object.fromEntries(Object.entries(counts).filter(([, count]) => count > 0));
  if (usable.length < FEWEST_TRIPS) throw tooFewTrips(usable.length, FEWEST_TRIPS, skipped);

  const random = randomStream(1, 'held-out trips');
  const drawn = new Uint8Array(all.length).map(() => Number(random.fraction() < HELD_OUT_SHARE));
  const isHeldOut = drawn.map((_, trip) => drawn[order[trip]]);
  const train = (rides: Int32Array, times: number, message: string): void => {
    for (let round = 0; round < times; round++) {
      fitting.improveHours(rides);
      fitting.improveRoads(rides, stage(message));
      fitting.reroute(stage(message));
    }
    fitting.improveHours(rides);
    fitting.level(rides);
  };
  const others = usable.filter((trip) => !isHeldOut[trip]);
  const trial = others.length > 0 ? others : usable;
  const speed = fitting.begin(trial);
  train(trial, rounds.trial, 'Fitting three quarters of the trips');
  // An absurd speed is no reason to spare the fit its error, so every held-out trip is scored.
  const heldOut = routed.filter((trip) => isHeldOut[trip] && trial === others);
  const { bySlot, ...scores } = scoreHeldOut(trips, heldOut, metresOf, (trip) => fitting.predicted(trip), speed);
  train(usable, rounds.final, 'Fitting all of the trips');

  const fit = fitting.result(usable);
  const [perJourney, perSlot] = [new Float64Array(journeys.count), new Int32Array(SLOTS)];
  for (const trip of usable) {
    perJourney[journeys.ofTrip[trip]]++;
    perSlot[slotAt(trips.start[trip])]++;
  }
  const passes = Int32Array.from(journeys.over(perJourney), Math.round);
  const byHour = Array.from(perSlot, (count, slot) => ({
    weekend: slot >= DAY_HOURS,
    hour: slot % DAY_HOURS,
    trips: count,
    speedKmh: Math.round((36 * fit.metresPerEffort) / fit.pace[slot]) / 10,
    guessed: count < THIN_HOUR_TRIPS,
    heldOut: bySlot[slot],
  }));
  const [weekdayHours, weekendHours] = [false, true].map(
    (weekend) => byHour.filter((hour) => hour.weekend === weekend && hour.guessed).length / DAY_HOURS,
  );
  const guessed = {
    roads: guessedShare([...roads.metres], (edge) => passes[edge] < THIN_ROAD_TRIPS),
    weekdayHours,
    weekendHours,
  };
  const zoneTrips = usable.filter((trip) => trips.from[trip] < 0 || trips.to[trip] < 0).length;
  return { fit, passes, report: { trips: usable.length, zoneTrips, skipped, guessed, byHour, ...scores } };
}
