/** Turns projected coordinates, and those on an old datum, into degrees of WGS 84. */
import type proj4 from 'proj4';
import type { LonLat } from '../../../src-shared/data/city.ts';
import { flag, say } from '../../../src-shared/messages.ts';
import { cutText } from '../../../src-shared/text.ts';
import { datumName, definitionOf } from './datums.ts';
import type { Source } from './source.ts';

export type Project = (x: number, y: number) => LonLat;

const DEGREES = /^((.*[:/=])?(CRS:?84|4326)|WGS ?84|\+proj=longlat (?!.*towgs84).*=WGS84.*)$/i;

/** Early OSMnx wrote a Python dictionary, such as {'proj': 'utm', 'zone': 18} or {'init': 'epsg:4326'}. */
function fromDictionary(crs: string): string {
  if (!crs.startsWith('{')) return crs;
  return [...crs.matchAll(/['"](\w+)['"]\s*:\s*u?['"]?([^'",}]*)/g)]
    .flatMap(([, key, value]) => (/^false$/i.test(value) ? [] : /^true$/i.test(value) ? `+${key}` : `+${key}=${value}`))
    .join(' ');
}

/** From the user's option, or else from what the file declares. Null where the coordinates are degrees already. */
export async function projectionOf(source: Source, declared?: string): Promise<Project | null> {
  const crs = fromDictionary((source.options.crs ?? declared ?? '').trim());
  const initial = /^\+init=(\w+:\d+)/i.exec(crs)?.[1];
  if (!crs || DEGREES.test(initial ?? crs)) return null;
  const { default: proj4 } = await import('proj4');
  const code = /^(?:[^[]*(?:EPSG|ESRI)[^[]*?[:/ ])?(\d+)$/i.exec(initial ?? crs)?.[1];
  const name = code ? `EPSG:${code}` : (/"([^"]+)"/.exec(crs)?.[1] ?? cutText(crs, 100));
  const advice = say`Give its EPSG code or a PROJ string${flag('crs', '--crs')}.`;
  let converter: proj4.Converter | undefined;
  let sign = 1;
  try {
    const definition = definitionOf(proj4, crs, code);
    // Southern Africa's grids count westward and southward.
    if (/\+axis=wsu|South.Orientated/i.test(definition ?? '')) sign = -1;
    if (definition !== null) converter = proj4(definition, 'WGS84');
  } catch {
    throw source.error(say`has coordinates in "${name}", a projection that is not known. ${advice}`);
  }
  if (!converter)
    throw source.error(
      say`has coordinates on the datum ${code ? `of ${name}` : `"${datumName(crs)}"`}, whose shift from WGS 84 is not known, so places could be hundreds of metres off. Give the projection ${code ? '' : 'as an EPSG code, or '}as a PROJ string with +towgs84${flag('crs', '--crs')}.`,
    );
  source.details.add(`projected in ${name}`);
  return (x, y) => {
    try {
      const [lon, lat] = converter.forward([sign * x, sign * y]);
      return [lon, lat];
    } catch {
      return [NaN, NaN];
    }
  };
}
