/** Turns projected coordinates into degrees. */
import type { LonLat } from '../../../src-shared/city.ts';
import { flag, say } from '../../../src-shared/messages.ts';
import type { Source } from './source.ts';

export type Project = (x: number, y: number) => LonLat;

const DEGREES = /^((.*[:/])?(CRS:?84|4326)|WGS ?84|\+proj=longlat .*WGS84.*)$/i;

/** From the user's option, or else from what the file declares. Null where the coordinates are degrees already. */
export async function projectionOf(source: Source, declared?: string): Promise<Project | null> {
  const crs = (source.options.crs ?? declared)?.trim();
  if (!crs || DEGREES.test(crs)) return null;
  const { default: proj4 } = await import('proj4');
  const code = /^(?:[^[]*EPSG[^[]*?[:/])?(\d+)$/i.exec(crs)?.[1];
  const name = code ? `EPSG:${code}` : (/"([^"]+)"/.exec(crs)?.[1] ?? crs.slice(0, 100));
  const listed = code ? (await import('proj4-list')).default[name]?.[1] : undefined;
  let converter: proj4.Converter;
  try {
    converter = proj4(listed || (code ? name : crs), 'WGS84');
  } catch {
    throw source.error(
      say`has coordinates in "${name}", a projection that is not known. Give it as a PROJ string${flag('crs', '--crs')}.`,
    );
  }
  source.details.add(`projected in ${name}`);
  return (x, y) => {
    try {
      const [lon, lat] = converter.forward([x, y]);
      return [lon, lat];
    } catch {
      return [NaN, NaN];
    }
  };
}
