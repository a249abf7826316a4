/** What OpenStreetMap's tags say about driving a taxi on a way. */
import { parseDirection, type Direction } from './direction.ts';

export type Tags = Record<string, string | undefined>;

/** Public streets for cars. Service roads, such as car-park aisles and driveways, are not among them. */
export const DRIVABLE_CLASSES =
  '^((motorway|trunk|primary|secondary|tertiary)(_link)?|unclassified|residential|living_street|road)$';

const DRIVABLE = new RegExp(DRIVABLE_CLASSES);
const CLOSED = /^(no|private|agricultural|forestry|emergency|military)$/;

export function isDrivable(tags: Tags): boolean {
  // The most specific access tag decides.
  const access = tags.taxi ?? tags.motorcar ?? tags.motor_vehicle ?? tags.vehicle ?? tags.access ?? '';
  // A reversible way changes direction by the hour, so neither direction can be relied on.
  return (
    DRIVABLE.test(tags.highway ?? '') && !CLOSED.test(access) && tags.area !== 'yes' && tags.oneway !== 'reversible'
  );
}

export function directionOf(tags: Tags): Direction {
  const implied = tags.highway === 'motorway' || tags.junction === 'roundabout' || tags.junction === 'circular';
  return parseDirection(tags.oneway) ?? (implied ? 'forward' : 'both');
}
