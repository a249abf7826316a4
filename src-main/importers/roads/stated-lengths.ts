/** Whether the lengths that a file states for its roads can be believed, and in which unit. */
import type { Source } from '../files/source.ts';
import { fittingUnit, type LengthUnit } from '../values/lengths.ts';

/** A file without its roads' bends states more than the map shows. It cannot state much less. */
const [LEAST_RATIO, MOST_RATIO] = [0.7, 2.5];
/** Another unit is plain if it brings the lengths this near to the map, and the middle half of them agree this well. */
const [LEAST_FIT, MOST_FIT, MOST_SPREAD] = [0.9, 1.4, 1.4];

/** The metres in one unit, or null to measure instead. `ratios` are the lengths as written over those on the map. */
export function statedUnit(source: Source, ratios: number[], named: LengthUnit | undefined): number | null {
  const sorted = Float64Array.from(ratios).sort();
  const [low, middle, high] = [0.25, 0.5, 0.75].map((share) => sorted[Math.floor(share * (sorted.length - 1))]);
  const taken = named?.metres ?? 1;
  if (ratios.length === 0 || (middle * taken >= LEAST_RATIO && middle * taken <= MOST_RATIO)) return taken;
  const disagreement = `As ${named?.name ?? 'metres'}, the stated lengths are ${Number((middle * taken).toPrecision(2))} times the distances on the map`;
  const unit = high <= MOST_SPREAD * low ? fittingUnit(middle, LEAST_FIT, MOST_FIT) : undefined;
  if (unit) source.notes.add(`${disagreement}. They fit it as ${unit.name}, and were read so.`);
  else if (source.options.allowImplausible)
    source.notes.add(`${disagreement}. They were taken as they are, as you chose.`);
  else source.notes.add(`${disagreement}, and they fit no other unit. The roads were measured on the map instead.`);
  return unit?.metres ?? (source.options.allowImplausible ? taken : null);
}
