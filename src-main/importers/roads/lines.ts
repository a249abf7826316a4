/** Roads as a map layer of lines, which meet wherever they share a point. */
import { roundDegrees } from '../../city/roads.ts';
import { CREDITS } from '../credits.ts';
import type { LINE_FIELDS } from '../fields.ts';
import { partsOf } from '../files/layer.ts';
import type { Mapping } from '../mapping.ts';
import { cellText, isEmpty, squash } from '../values/cells.ts';
import { placeFault } from '../values/places.ts';
import { DirectionColumn } from './direction.ts';
import { Network, type RoadsRead } from './network.ts';
import { directionOf, isDrivable, type Tags } from './osm-rules.ts';
import { addWays, type Way } from './ways.ts';

const OSM_TAGS = ['junction', 'access', 'vehicle', 'motor_vehicle', 'motorcar', 'taxi'];

export async function readRoadLines(mapping: Mapping<keyof typeof LINE_FIELDS>): Promise<RoadsRead> {
  const { source, shapes = [], columns, scan } = mapping.table;
  const network = new Network(source);
  if (columns.some((name) => /^(@id|osm_?id)$/i.test(name))) network.credit = CREDITS.osm;
  const tagColumns = [
    ...Object.entries(mapping.at),
    ...OSM_TAGS.map((tag) => [tag, columns.map(squash).indexOf(squash(tag))] as const),
  ];
  const directions = new DirectionColumn(mapping.table, mapping.at.oneway);
  const ways: Way[] = [];
  await scan(mapping.used(), (cells, line) => {
    // OSMnx writes a list where it merged ways; the first value stands for them all.
    const tags: Tags = Object.fromEntries(
      tagColumns.flatMap(([tag, at]) =>
        isEmpty(cells[at]) ? [] : [[tag, /(one|two) way|[\w.-]+/.exec(cellText(cells[at]).toLowerCase())?.[0]]],
      ),
    );
    const { lines } = partsOf(shapes[line - 1]);
    const fault = lines
      .flat()
      .map((place) => placeFault(...place))
      .find(Boolean);
    if (lines.length === 0 || fault) return network.tally.skip(fault ?? 'wrongGeometry', line);
    if (!isDrivable({ highway: 'road', ...tags })) return network.tally.skip('notDrivable', line);
    const direction = directions.read(tags.oneway) ?? directionOf(tags);
    for (const course of lines) {
      ways.push({
        points: course.map((place) => ({ id: place.map(roundDegrees).join(), place })),
        direction,
        line,
      });
    }
  });
  directions.noteUnknown();
  if (!mapping.has('oneway'))
    source.notes.add('No property says which streets are one-way, so all were taken as two-way.');
  addWays(network, ways, true);
  return network.finish();
}
