/** Scores predicted ride times against recorded ones that the fit has not seen. */
import type { CalibrationReport, TimeError } from '../../../src-shared/data/calibration.ts';
import { slotAt, SLOTS } from './fit.ts';
import type { TimedTrips } from './timed-trips.ts';

/** Where each class of length begins. The first class is left out of every other figure. */
const LENGTHS = [0, 500, 1000, 2000, 4000, 8000];
const SAMPLE = 1000;

type OfTrip = (trip: number) => number;

export type Scores = Pick<CalibrationReport, 'heldOut' | 'heldOutZones' | 'oneSpeed' | 'byLength' | 'sample'> & {
  bySlot: TimeError[];
};

function median(values: Float64Array): number {
  values.sort();
  return (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2;
}

function errorOf(trips: Int32Array, recorded: Int32Array, predicted: OfTrip): TimeError {
  if (trips.length === 0) return { trips: 0, medianError: null, bias: null, totalBias: null };
  const errors = Float64Array.from(trips, (trip) => predicted(trip) / recorded[trip] - 1);
  const total = trips.reduce((sum, trip) => sum + recorded[trip], 0);
  const excess = trips.reduce((sum, trip, at) => sum + errors[at] * recorded[trip], 0);
  const [medianError, bias, totalBias] = [median(errors.map(Math.abs)), median(errors), excess / total].map(
    (share) => Math.round(share * 1e4) / 1e4 + 0,
  );
  return { trips: trips.length, medianError, bias, totalBias };
}

/** `speed` is the one to compare with, in metres a second. */
export function scoreHeldOut(
  { start, seconds, from, to }: TimedTrips,
  heldOut: Int32Array,
  metresOf: OfTrip,
  predicted: OfTrip,
  speed: number,
): Scores {
  const score = (trips: Int32Array): TimeError => errorOf(trips, seconds, predicted);
  const scored = heldOut.filter((trip) => metresOf(trip) >= LENGTHS[1]);
  const inSlot = Array.from({ length: SLOTS }, (): number[] => []);
  for (const trip of scored) inSlot[slotAt(start[trip])].push(trip);
  const shown = Math.min(SAMPLE, scored.length);
  return {
    heldOut: score(scored),
    heldOutZones: score(scored.filter((trip) => from[trip] < 0 || to[trip] < 0)),
    oneSpeed: { ...errorOf(scored, seconds, (trip) => metresOf(trip) / speed), speedKmh: Math.round(36 * speed) / 10 },
    bySlot: inSlot.map((trips) => score(Int32Array.from(trips))),
    byLength: LENGTHS.map((fromMetres, at) => {
      const toMetres = LENGTHS.at(at + 1) ?? null;
      const fits = (trip: number): boolean => metresOf(trip) >= fromMetres && metresOf(trip) < (toMetres ?? Infinity);
      return { fromMetres, toMetres, heldOut: score(heldOut.filter(fits)) };
    }),
    sample: Array.from({ length: shown }, (_, at) => {
      const trip = scored[Math.floor((at * scored.length) / shown)];
      return [seconds[trip], Math.round(predicted(trip))];
    }),
  };
}
