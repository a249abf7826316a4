/** Coordinates as files spell them, and what can be wrong with a pair. */
import { isEmpty, parseNumber, plainText, type Cell } from './cells.ts';

const NUMBER = String.raw`(\d+(?:[.,]\d+)?)`;
const SEXAGESIMAL = new RegExp(
  `^([-+NSEW]?) ?${NUMBER} ?[°o]? ?(?:${NUMBER} ?['′] ?(?:${NUMBER} ?(?:["″]|''|′′))?)? ?([NSEW]?)$`,
);

/** Null where the cell is empty, and NaN where it is no coordinate. Takes -73,98 and 73°59'W too. */
export function parseCoordinate(cell: Cell): number | null {
  if (typeof cell === 'number') return Number.isNaN(cell) ? null : cell;
  const quick = Number(cell);
  if (quick) return quick;
  if (isEmpty(cell)) return null;
  const text = plainText(cell);
  const parts = SEXAGESIMAL.exec(text);
  if (!parts) return parseNumber(text, !text.includes('.'));
  const [degrees, minutes, seconds] = parts.slice(2, 5).map((part = '0') => Number(part.replace(',', '.')));
  return (/[-SW]/.test(parts[1] + parts[5]) ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600);
}

/** No city lies south of this, but every city of the Americas does once its coordinates are swapped. */
const ANTARCTIC = -60;

export function placeFault(lon: number, lat: number): 'badCoordinates' | 'swappedCoordinates' | null {
  if (Math.abs(lon) <= 180 && lat <= 90 && lat >= ANTARCTIC) return null;
  return Math.abs(lat) <= 180 && lon <= 90 && lon >= ANTARCTIC ? 'swappedCoordinates' : 'badCoordinates';
}
