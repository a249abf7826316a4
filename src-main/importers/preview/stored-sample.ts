/** The first things that an import would store, as a table and for a small map. */
import type { TaskPoint } from '../../../src-shared/campaign/campaign.ts';
import type { LonLat, Zone } from '../../../src-shared/data/city.ts';
import type { StoredSample } from '../../../src-shared/data/imports.ts';
import { cutText, formatCount } from '../../../src-shared/text.ts';
import { formatDateTime } from '../../../src-shared/time.ts';
import { boundsOf } from '../../city/geometry.ts';
import { streetLines, type Roads } from '../../city/roads.ts';
import type { Trip, TripEnd } from '../../city/trip.ts';
import type { CityGeometry } from '../extent.ts';
import { pointOn } from '../points/point-on.ts';

export const ROWS_SHOWN = 10;
export const LONGEST_CELL = 200;
const MOST_MARKS = 200;
/** More would not show on a small map. */
const [MOST_STREETS, MOST_CORNERS] = [15_000, 200];

function thinned<Item>(items: Item[], most: number): Item[] {
  const step = Math.ceil(items.length / most);
  return items.filter((_, at) => at % step === 0);
}

const placeText = ([lon, lat]: LonLat): string => `${lon.toFixed(5)}, ${lat.toFixed(5)}`;

/** Columns that no row fills are left out. */
function sampleOf(
  records: Record<string, string | undefined>[],
  { roads, zones }: CityGeometry,
  marks: StoredSample['marks'],
): StoredSample {
  const columns = Object.keys(records[0]).filter((name) => records.some((record) => record[name]));
  const outlines = zones.map((zone) => ({
    ...zone,
    polygons: zone.polygons.map((rings) => rings.map((ring) => thinned(ring, MOST_CORNERS))),
  }));
  const places = [
    ...marks.flatMap(({ at, to = at }) => [at, to]),
    ...outlines.flatMap((zone) => zone.polygons.flat(2)),
  ];
  const bounds =
    places.length > 0
      ? boundsOf(
          places.map(([lon]) => lon),
          places.map(([, lat]) => lat),
        )
      : roads && boundsOf(roads.lon, roads.lat);
  return {
    columns,
    rows: records.map((record) => columns.map((name) => cutText(record[name] ?? '', LONGEST_CELL))),
    map: bounds && { bounds, roads: roads ? thinned(streetLines(roads), MOST_STREETS) : [], zones: outlines },
    marks,
  };
}

export function roadsSample(roads: Roads): StoredSample {
  const placeOf = (node: number): string => placeText([roads.lon[node], roads.lat[node]]);
  const records = Array.from(roads.target.subarray(0, ROWS_SHOWN), (target, edge) => ({
    From: placeOf(roads.firstEdge.findIndex((first) => first > edge) - 1),
    To: placeOf(target),
    Metres: formatCount(roads.metres[edge]),
  }));
  return sampleOf(records, { roads, zones: [] }, []);
}

const middleOf = ({ polygons }: Zone): LonLat => pointOn({ type: 'MultiPolygon', coordinates: polygons }) as LonLat;

export function zonesSample(zones: Zone[], roads: Roads | null): StoredSample {
  const records = zones
    .slice(0, ROWS_SHOWN)
    .map((zone) => ({ Id: zone.id, Name: zone.name, Around: placeText(middleOf(zone)) }));
  return sampleOf(records, { roads, zones }, []);
}

export function pointsSample(points: TaskPoint[], roads: Roads | null): StoredSample {
  const records = points.slice(0, ROWS_SHOWN).map((point) => ({
    Id: point.id,
    Name: point.name,
    Place: placeText([point.lon, point.lat]),
    Release: point.release,
    Deadline: point.deadline,
    'Stop (s)': point.stopSeconds?.toString(),
    'Repeat (min)': point.repeatMinutes?.toString(),
    Urgent: point.urgent ? 'yes' : undefined,
  }));
  const marks = thinned(points, MOST_MARKS).map(({ lon, lat }) => ({ at: [lon, lat] as LonLat }));
  return sampleOf(records, { roads, zones: [] }, marks);
}

export function tripsSample(trips: Trip[], { roads, zones }: CityGeometry): StoredSample {
  const first = trips.slice(0, ROWS_SHOWN);
  const endText = (end: TripEnd): string => ('zone' in end ? `Zone ${end.zone}` : placeText([end.lon, end.lat]));
  const records = first.map(({ time, pickupTime, dropoffTime, from, to, metres }) => ({
    'Local time': formatDateTime(time),
    'Pick-up': pickupTime ? formatDateTime(pickupTime).slice(11) : undefined,
    'Drop-off': dropoffTime ? formatDateTime(dropoffTime).slice(11) : undefined,
    From: endText(from),
    To: endText(to),
    Metres: metres ? formatCount(Math.round(metres)) : undefined,
  }));
  const placeOf = (end: TripEnd): LonLat | undefined =>
    'zone' in end ? zones.filter(({ id }) => id === end.zone).map(middleOf)[0] : [end.lon, end.lat];
  const marks = first.flatMap((trip) => {
    const [at, to] = [placeOf(trip.from), placeOf(trip.to)];
    return at && to ? { at, to } : [];
  });
  return sampleOf(records, { roads, zones: [] }, marks);
}
