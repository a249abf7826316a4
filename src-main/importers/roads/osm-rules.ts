/** OpenStreetMap's classes of road, and what its tags say about a way's direction. */
import type { Direction } from './direction.ts';

export type Tags = Record<string, string | undefined>;

/** Public streets for cars. Service roads, such as car-park aisles and driveways, are not among them. */
export const DRIVABLE_CLASSES =
  '^((motorway|trunk|primary|secondary|tertiary)(_link)?|unclassified|residential|living_street|road)$';

export function impliedDirection({ highway, junction }: Tags): Direction {
  return highway === 'motorway' || junction === 'roundabout' || junction === 'circular' ? 'forward' : 'both';
}
