/** The unit of a file's recorded ride lengths. */
import type { LonLat, Zone } from '../../../src-shared/data/city.ts';
import { boundsOf, metresBetween } from '../../city/geometry.ts';
import type { TripEnd } from '../../city/trip.ts';
import { fittingUnit, lengthUnitOf, median, type LengthUnit } from '../values/lengths.ts';

/** How much longer than the straight line a city's median ride is. */
const [LEAST_DETOUR, MOST_DETOUR] = [1.03, 1.65];
/** Over less, rounded coordinates and the middles of zones say little. */
const SHORTEST_METRES = 500;

export interface SampledRide {
  from: TripEnd;
  to: TripEnd;
  written: number;
}

function middleOf({ polygons }: Zone): LonLat {
  const points = polygons.flat(2);
  const [west, south, east, north] = boundsOf(
    points.map(([lon]) => lon),
    points.map(([, lat]) => lat),
  );
  return [(west + east) / 2, (south + north) / 2];
}

/** By the header, or else by the straight lines of the first rides. Without a unit, lengths are not stored. */
export function distanceUnit(
  header: string,
  rides: () => SampledRide[],
  zones: Zone[],
): { unit?: LengthUnit; note?: string } {
  const named = lengthUnitOf(header);
  if (named) return { unit: named };
  const middles = new Map(zones.map((zone) => [zone.id, middleOf(zone)]));
  const placeOf = (end: TripEnd): LonLat =>
    'zone' in end ? (middles.get(end.zone) ?? [NaN, NaN]) : [end.lon, end.lat];
  const ratios = rides().flatMap(({ from, to, written }) => {
    const straight = metresBetween(...placeOf(from), ...placeOf(to));
    return straight >= SHORTEST_METRES && written > 0 ? written / straight : [];
  });
  const unit = fittingUnit(median(ratios), LEAST_DETOUR, MOST_DETOUR);
  const outcome = unit
    ? `its values were read as ${unit.name}, which fits the map`
    : 'the map does not settle it, so ride lengths were not stored. To store them, add km, miles or m to that header';
  return { unit, note: `The column "${header}" names no unit; ${outcome}.` };
}
