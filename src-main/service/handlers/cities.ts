import type { cityCalls } from '../../../src-shared/calls/cities.ts';
import type { LonLat } from '../../../src-shared/data/city.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { counted, didYouMean, formatCount } from '../../../src-shared/text.ts';
import { DAY_SECONDS, parseDate, parseDateTime } from '../../../src-shared/time.ts';
import type { City } from '../../city/city.ts';
import { BIN_MINUTES, HEAT_CELL_METRES, pickupHeat, tripsPerBin } from '../../city/demand-picture.ts';
import { drawCity } from '../../city/drawing.ts';
import { placeTrips } from '../../city/placed-trips.ts';
import { randomStream, sample } from '../../city/random.ts';
import { nodesInside } from '../../city/zoning.ts';
import { describeCity, listCities, requireCity } from '../../store/cities/cities.ts';
import { loadCityNamed } from '../../store/cities/city-cache.ts';
import { readTrips } from '../../store/cities/trips.ts';
import type { Handlers } from '../context.ts';

function nodesOfZone({ zoning }: City, id: string): number[] {
  const area = zoning.areaOfZone.get(id);
  if (area !== undefined) return zoning.nodesOfArea[area];
  throw new UserError(`The city has no zone "${id}".${didYouMean(id, [...zoning.areaOfZone.keys()])}`);
}

export const handlers: Handlers<typeof cityCalls> = {
  'cities.list': (_, { db }) => listCities(db),

  'cities.map'({ city }, { db }) {
    const { name, generated, credits } = describeCity(db, city);
    return { name, generated, credits, ...drawCity(loadCityNamed(db, city)) };
  },

  'cities.histogram'({ city, date }, { db }) {
    const day = readTrips(db, requireCity(db, city).id, parseDate(date) as number, DAY_SECONDS);
    return { binMinutes: BIN_MINUTES, trips: tripsPerBin(day) };
  },

  'cities.heat'({ city: name, date, start, minutes }, { db }) {
    const city = loadCityNamed(db, name);
    const trips = readTrips(db, requireCity(db, name).id, parseDateTime(`${date} ${start}`) as number, 60 * minutes);
    return { cellMetres: HEAT_CELL_METRES, cells: pickupHeat(city, placeTrips(city, trips)) };
  },

  'cities.scatter'({ city: name, count, seed, outline, zones }, { db }) {
    const city = loadCityNamed(db, name);
    const { lon, lat } = city.roads;
    const chosen = [
      ...(outline ? nodesInside(city.roads, [[outline]]) : []),
      ...(zones ?? []).flatMap((id) => nodesOfZone(city, id)),
    ];
    const nodes = outline || zones ? [...new Set(chosen)] : [...lon.keys()];
    if (nodes.length < count) {
      throw new UserError(
        `That area has ${counted(nodes.length, 'junction')}, too few for ${formatCount(count)}. Widen it or ask for fewer.`,
      );
    }
    return Array.from(sample(randomStream(seed, 'scatter'), nodes, count), (node): LonLat => [lon[node], lat[node]]);
  },
};
