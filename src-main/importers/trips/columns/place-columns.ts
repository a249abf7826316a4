/** Settles which columns hold a trip's ends, or that the table is a trace of GPS points. */
import { flag, say } from '../../../../src-shared/messages.ts';
import type { Roads } from '../../../city/roads.ts';
import { findAxes } from '../../columns/axes.ts';
import type { Column } from '../../columns/column.ts';
import { endOf, ENDS, type End, type TripMapping } from './ends.ts';
import { parseOccupied } from '../traces.ts';

export function hasColumns(mapping: TripMapping, end: End): boolean {
  return mapping.has(`${end}Lon`, `${end}Lat`) || mapping.has(`${end}Point`) || mapping.has(`${end}Zone`);
}

/** A map layer's lines give both ends, and its points the pick-up. */
export function hasPlace(mapping: TripMapping, end: End): boolean {
  const isOnLayer = mapping.table.shapes?.some(
    (shape) => shape && (/Line/.test(shape.type) || (end === 'pickup' && shape.type === 'Point')),
  );
  return hasColumns(mapping, end) || Boolean(isOnLayer);
}

export function isTrace(mapping: TripMapping): boolean {
  return (
    mapping.chose('occupied') || (!hasPlace(mapping, 'dropoff') && (mapping.has('occupied') || mapping.has('trip')))
  );
}

/** Gives the ends that have no place the coordinates that no field has. */
function findPlaces(mapping: TripMapping, roads: Roads | null): void {
  const parts = ['Lon', 'Lat', 'Point', 'Zone'] as const;
  const open = ENDS.filter((end) => !hasPlace(mapping, end) && !parts.some((part) => mapping.chose(`${end}${part}`)));
  if (open.length === 0) return;
  const halves = open.flatMap((end) => [mapping.values(`${end}Lon`), mapping.values(`${end}Lat`)]);
  const free = [...mapping.free(), ...halves].sort((a, b) => a.at - b.at);
  const axes = findAxes(free, roads).map(({ lon, lat }) => [lon, lat]);
  const places =
    axes.length >= open.length
      ? axes
      : [...axes, ...free.filter((column) => column.holds('point')).map((column) => [column])];
  const route = free.find((column) => column.holds('line') || column.isEncodedLine);
  if (route && places.length < open.length) return open.forEach((end) => mapping.revise(`${end}Point`, route.at));
  if (places.length > open.length) return;
  const hints = places.map(([column]) => endOf(column));
  if (places.length === 2 && (hints[0] === 'dropoff' || hints[1] === 'pickup')) places.reverse();
  if (places.length === 2 && !hints[0] && !hints[1] && !mapping.isHeaderless)
    mapping.notes.push(
      say`No header says which place is the pick-up, so the first was taken: ${places[0][0].name}${flag('mapping', '--map changes that')}.`,
    );
  places.forEach(([first, lat], at) => {
    mapping.revise(`${open[at]}${lat ? 'Lon' : 'Point'}`, first.at);
    if (lat) mapping.revise(`${open[at]}Lat`, lat.at);
  });
}

export function holdsOccupancy({ cells, header }: Column): boolean {
  // The last row may be a total.
  const rows = cells.length > 3 ? cells.slice(0, -1) : cells;
  return rows.length > 0 && rows.every((cell) => parseOccupied(cell, header) !== undefined);
}

/** Without a header, the flag is the one column of yes and no, and the vehicle is what comes first. */
function findTraceColumns(mapping: TripMapping): void {
  const flags = mapping
    .free()
    .filter((column) => column.at > 0 && holdsOccupancy(column) && column.texts.every((text) => !/^[2-9]/.test(text)));
  if (mapping.isOpen('occupied') && flags.length === 1) mapping.revise('occupied', flags[0].at);
  const [first] = mapping.free();
  if (first?.at === 0 && !first.tellsRowsApart) mapping.revise('vehicle', 0);
}

export function settlePlaces(mapping: TripMapping, roads: Roads | null): void {
  for (const end of ENDS) {
    // A place that the user mapped must not lose to another form of it that was only guessed.
    const [lon, lat, point, zone] = [`${end}Lon`, `${end}Lat`, `${end}Point`, `${end}Zone`] as const;
    if (mapping.chose(zone, point)) for (const key of [lon, lat, point]) mapping.revise(key, -1);
    // Portals give a local grid beside the point in degrees.
    const isGrid = !mapping.table.source.options.crs && mapping.values(lon).numbers.some((x) => Math.abs(x) > 1000);
    if (isGrid && mapping.has(point) && !mapping.chose(lon, lat)) for (const key of [lon, lat]) mapping.revise(key, -1);
    if (mapping.has(lon, lat)) mapping.revise(point, -1);
  }
  findPlaces(mapping, roads);
  if (mapping.isHeaderless && !hasPlace(mapping, 'dropoff')) findTraceColumns(mapping);
  const isOfPickups =
    !mapping.isHeaderless &&
    ['Lon', 'Point', 'Zone'].some((part) => endOf(mapping.values(`pickup${part as 'Lon'}`)) === 'pickup');
  if (isOfPickups || (hasPlace(mapping, 'dropoff') && !mapping.chose('occupied')))
    for (const key of ['occupied', 'vehicle', 'trip'] as const) mapping.revise(key, -1);
  if (mapping.has('occupied')) mapping.revise('trip', -1);
  if (isTrace(mapping)) for (const key of ['dropoffTime', 'duration', 'distance'] as const) mapping.revise(key, -1);
}
