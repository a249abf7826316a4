/** The box to which the user cuts a file's roads. */
import type { Bounds } from '../../../src-shared/data/city.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { flag, say } from '../../../src-shared/messages.ts';
import type { Source } from '../files/source.ts';

const OPTION = flag('bbox', '--bbox WEST,SOUTH,EAST,NORTH');

export const BOX_ORDER = say`A box is four numbers in degrees: west, south, east and north${OPTION}.`;
export const CUT_TO_BOX = say` Name a box around the city${OPTION}.`;

export function boxOf({ options: { bbox } }: Source): Bounds | null {
  if (bbox === undefined) return null;
  const box = bbox
    .trim()
    .split(/\s*[,;\s]\s*/)
    .map(Number);
  const [west, south, east, north] = box;
  if (box.length === 4 && west >= -180 && west < east && east <= 180 && south >= -90 && south < north && north <= 90)
    return [west, south, east, north];
  throw new UserError(say`"${bbox}" is no box. ${BOX_ORDER}`);
}

export function isInBox(box: Bounds | null, lon: number, lat: number): boolean {
  return !box || (lon >= box[0] && lat >= box[1] && lon <= box[2] && lat <= box[3]);
}
