import { z } from 'zod';
import { MOST_TASKS } from '../campaign/campaign.ts';
import type { CityInfo, CityMap, LonLat } from '../data/city.ts';
import { clock, date, label, latitude, longitude } from '../fields.ts';
import { returns } from './define.ts';

const lonLat = z.tuple([longitude, latitude]);

export const cityCalls = {
  'cities.list': returns<CityInfo[]>().given({}),
  'cities.map': returns<CityMap>().given({ city: label }),
  /** Trips in each bin of one day, from midnight. */
  'cities.histogram': returns<{ binMinutes: number; trips: number[] }>().given({ city: label, date }),
  /** Pick-ups of a window, summed on squares whose centres are given. */
  'cities.heat': returns<{ cellMetres: number; cells: [lon: number, lat: number, trips: number][] }>().given({
    city: label,
    date,
    start: clock,
    minutes: z.number().int().min(1).max(44_640),
  }),
  /** Distinct junctions drawn from an outline, from zones, or with neither from the whole city. */
  'cities.scatter': returns<LonLat[]>().given({
    city: label,
    count: z.number().int().min(1).max(MOST_TASKS),
    seed: z.number().int().min(0),
    outline: z.array(lonLat).min(3).max(10_000).optional(),
    zones: z.array(label).min(1).max(10_000).optional(),
  }),
};
