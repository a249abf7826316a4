/** Roads as lines, which meet wherever they share a point: a map layer, or a table with a column of them. */
import { roundDegrees } from '../../../city/roads.ts';
import { CREDITS } from '../../credits.ts';
import type { LINE_FIELDS } from '../../columns/fields.ts';
import { partsOf } from '../../files/layer.ts';
import type { Mapping } from '../../columns/mapping.ts';
import { placeFault } from '../../values/places.ts';
import { shapeReader } from '../../columns/shape-column.ts';
import { Network, type RoadsRead } from '../network.ts';
import { roadRows } from './road-rows.ts';
import { addWays, type Way } from '../ways.ts';

export type LineMapping = Mapping<keyof typeof LINE_FIELDS>;

/** `isGraph` says that the lines are the edges that another tool made. */
export async function readRoadLines(mapping: LineMapping, isGraph: boolean): Promise<RoadsRead> {
  const { source, columns, scan } = mapping.table;
  const network = new Network(source);
  if (columns.some((name) => /^(@id|osm_?id)$/i.test(name))) network.credit = CREDITS.osm;
  const shapeOf = await shapeReader(mapping.table, mapping.at.shape, null);
  const rows = await roadRows(mapping, isGraph);
  const ways: Way[] = [];
  await scan([...mapping.used(), ...rows.columns], (cells, line) => {
    const { lines } = partsOf(shapeOf(cells, line));
    const fault = lines
      .flat()
      .map((place) => placeFault(...place))
      .find(Boolean);
    if (lines.length === 0 || fault) return network.tally.skip(fault ?? 'wrongGeometry', line);
    const direction = rows.directionOf(cells) ?? rows.impliedBy(cells);
    if (direction === 'closed') return network.tally.skip('notDrivable', line);
    for (const course of lines) {
      ways.push({
        points: course.map((place) => ({ id: place.map(roundDegrees).join(), place })),
        direction,
        line,
      });
    }
  });
  rows.finish();
  if (!rows.hasDirections)
    source.notes.add('No property says which streets are one-way, so all were taken as two-way.');
  addWays(network, ways, true);
  return network.finish();
}
