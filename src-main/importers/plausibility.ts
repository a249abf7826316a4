/** Stops an import whose result is far more likely a misreading than the truth. */
import type { Bounds } from '../../src-shared/data/city.ts';
import { flag, say, type Note } from '../../src-shared/messages.ts';
import { formatCount } from '../../src-shared/text.ts';
import { metresBetween } from '../city/geometry.ts';
import type { Source } from './files/source.ts';

const LEAST_METRES_ACROSS = 50;

export const NAME_PROJECTION = say`If the coordinates are not degrees, name their projection${flag('crs', '--crs')}.`;

/** `fault` follows the file's name. Where the user has allowed it, it is only noted. */
export function implausible(source: Source, fault: string, advice: Note): void {
  if (source.options.allowImplausible)
    return void source.notes.add(`The file ${fault} It was taken as it is, as you chose.`);
  throw source.error(
    say`${fault} ${advice} If the file is right, allow it${flag('allowImplausible', '--allow-implausible')}.`,
  );
}

/** `things` is what the bounds are of. */
export function checkCitySize(source: Source, things: string, bounds: Bounds): void {
  const across = metresBetween(...bounds);
  if (across >= LEAST_METRES_ACROSS) return;
  const fault = `has ${things} that are only ${formatCount(Math.round(across))} m across, which is too small for a city.`;
  implausible(source, fault, say`Check the projection of its coordinates${flag('crs', '--crs')}.`);
}
