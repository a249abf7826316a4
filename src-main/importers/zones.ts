/** Zones from a map layer of polygons, or from a table with a column of them. */
import type { LonLat, Zone } from '../../src-shared/data/city.ts';
import { flag, say, type Note } from '../../src-shared/messages.ts';
import { listed } from '../../src-shared/text.ts';
import { boundsOf } from '../city/geometry.ts';
import { roundDegrees, type Roads } from '../city/roads.ts';
import { nodesInside } from '../city/zoning.ts';
import { ZONE_FIELDS } from './columns/fields.ts';
import { chooseName, chooseZoneId } from './columns/identity.ts';
import { checkFieldNames, Mapping } from './columns/mapping.ts';
import { shapeReader } from './columns/shape-column.ts';
import { CREDITS } from './credits.ts';
import { CitySite } from './extent.ts';
import { partsOf } from './files/layer.ts';
import type { Table } from './files/table.ts';
import { checkCitySize, implausible } from './plausibility.ts';
import { Tally } from './tally.ts';
import { cellText, isEmpty, parseId, squash } from './values/cells.ts';
import { placeFault } from './values/places.ts';

export type ZoneMapping = Mapping<keyof typeof ZONE_FIELDS>;

export interface ZonesRead {
  zones: Zone[];
  mergedIds: string[];
  tally: Tally;
  notes: Note[];
  credit: string;
}

const LONGEST_ID = 200;

export function mapZones(table: Table): ZoneMapping {
  // A code or name that most features share is that of their borough or country.
  const mapping = new Mapping(table, ZONE_FIELDS, (key, column) => {
    if (key === 'shape') return column.holdsAny('polygon');
    const vague = /(code|name|naam)$/.test(column.header) && !ZONE_FIELDS[key].headers[0].test(column.header);
    return !vague || column.tellsRowsApart;
  });
  if (table.shapes?.some(Boolean)) mapping.revise('shape', -1);
  else if (!mapping.has('shape'))
    mapping.revise('shape', mapping.free().find((column) => column.holds('polygon'))?.at ?? -1);
  chooseName(mapping);
  chooseZoneId(mapping);
  if (!mapping.has('name')) chooseName(mapping, true);
  return mapping;
}

const eachPoint = (polygons: LonLat[][][], change: (point: LonLat) => LonLat): LonLat[][][] =>
  polygons.map((rings) => rings.map((ring) => ring.map(change)));

/** `roads` are the city's, if it has any; they show whether the zones lie where they should. */
export async function readZones(mapping: ZoneMapping, roads: Roads | null): Promise<ZonesRead> {
  const { source, shapes, columns, scan } = mapping.table;
  if (!shapes && !mapping.has('shape'))
    throw mapping.lacks('column of polygons, as well-known text or GeoJSON', 'shape');
  const shapeOf = await shapeReader(mapping.table, mapping.at.shape, roads);
  checkFieldNames(source.options.mapping, ZONE_FIELDS);
  const byId = new Map<string, Zone>();
  const merged = new Set<string>();
  const tally = new Tally();
  await scan(mapping.used(), (cells, line) => {
    const id = mapping.has('id') ? parseId(cells[mapping.at.id]) : String(line);
    const { polygons } = partsOf(shapeOf(cells, line));
    const misplaced = polygons.flat(2).find((point) => placeFault(...point));
    if (polygons.length === 0) return tally.skip('wrongGeometry', line);
    if (misplaced) return tally.skip(placeFault(...misplaced) as string, line);
    if (id === '' || id.length > LONGEST_ID) return tally.skip(id ? 'badValue' : 'missingId', line);
    const name = cells[mapping.at.name];
    const zone = byId.get(id) ?? { id, name: isEmpty(name) ? id : cellText(name), polygons: [] };
    if (byId.has(id)) merged.add(id);
    zone.polygons = zone.polygons.concat(eachPoint(polygons, ([lon, lat]) => [roundDegrees(lon), roundDegrees(lat)]));
    byId.set(id, zone);
    tally.imported++;
  });
  if (byId.size === 0) throw tally.nothingUsable(source, 'zone');

  const zones = [...byId.values()];
  const corners = zones.flatMap((zone) => zone.polygons.flat(2));
  checkCitySize(
    source,
    'zones',
    boundsOf(
      corners.map(([lon]) => lon),
      corners.map(([, lat]) => lat),
    ),
  );
  const notes = [...mapping.notes];
  if (!mapping.has('id'))
    notes.push(
      say`No property looks like an id, so the zones were numbered from 1${flag('mapping', '--map id=PROPERTY chooses one')}.`,
    );
  if (merged.size > 0) notes.push(`Features that share an id were merged into one zone: ${listed([...merged])}.`);
  const holdsRoads = (change: (point: LonLat) => LonLat): boolean =>
    zones.some((zone) => nodesInside(roads as Roads, eachPoint(zone.polygons, change)).length > 0);
  if (roads && !holdsRoads((point) => point)) {
    if (holdsRoads(([lon, lat]) => [lat, lon]))
      throw source.error('has latitude and longitude swapped: longitude must come first.');
    const site = new CitySite(roads);
    if (!corners.some((corner) => site.holds(...corner)))
      implausible(
        source,
        'has zones that all lie far from the city’s roads.',
        say`Check that they belong to this city, and their projection${flag('crs', '--crs')}.`,
      );
    notes.push('None of these zones holds a junction of the city’s roads. Check that they belong to this city.');
  }
  const headers = columns.map(squash);
  const isTlc = headers.includes('borough') && headers.some((header) => header.startsWith('locationi'));
  return { zones, mergedIds: [...merged], tally, notes: [...source.notes, ...notes], credit: isTlc ? CREDITS.tlc : '' };
}
