/** Turns projected coordinates, and those on an old datum, into degrees of WGS 84. */
import { createRequire } from 'node:module';
import type proj4 from 'proj4';
import type { LonLat } from '../../../src-shared/city.ts';
import { flag, say } from '../../../src-shared/messages.ts';
import { cutText } from '../../../src-shared/text.ts';
import { squash } from '../values/cells.ts';
import type { Source } from './source.ts';

export type Project = (x: number, y: number) => LonLat;

const DEGREES = /^((.*[:/=])?(CRS:?84|4326)|WGS ?84|\+proj=longlat (?!.*towgs84).*=WGS84.*)$/i;

/** A datum on one of these is taken to be within a metre or two of WGS 84, unless a shift is listed for it. */
const MODERN_ELLIPSOID = /(SPHEROID|ELLIPSOID)\["[^"]*",\s*6378137\b/i;

/** The mean shift for the contiguous United States, good to about 10 m. The exact one needs a grid file. */
const NAD27_SHIFT = '-8,160,176';

interface EsriSystem {
  wkid: number;
  latestWkid: number;
  description: string;
  wkt: string;
}

// Not named `require`, which the bundler declares too.
const load = createRequire(import.meta.url);

const geographicSystems = (): EsriSystem[] =>
  (load('@esri/proj-codes/pe_list_geogcs.json') as Record<string, EsriSystem[]>).GeographicCoordinateSystems;

/** The short list has most codes, with their datum shifts. Esri's is current, but takes a moment to load. */
const listedDefinition = (code: string | number): string | undefined =>
  (load('proj4-list') as Record<string, string[] | undefined>)[`EPSG:${code}`]?.[1];
const currentDefinition = (code: string): string | undefined =>
  (load('@esri/proj-codes') as { lookup: (code: string) => EsriSystem | undefined }).lookup(code)?.wkt;

/** Early OSMnx wrote a Python dictionary, such as {'proj': 'utm', 'zone': 18} or {'init': 'epsg:4326'}. */
function fromDictionary(crs: string): string {
  if (!crs.startsWith('{')) return crs;
  return [...crs.matchAll(/['"](\w+)['"]\s*:\s*u?['"]?([^'",}]*)/g)]
    .flatMap(([, key, value]) => (/^false$/i.test(value) ? [] : /^true$/i.test(value) ? `+${key}` : `+${key}=${value}`))
    .join(' ');
}

/** Grid files do not ship with Curbsense, so the datum's mean shift stands in. */
function withoutGrids(definition: string): string {
  if (/\+datum=NAD27\b/i.test(definition))
    return definition.replace(/\+datum=NAD27/i, `+ellps=clrk66 +towgs84=${NAD27_SHIFT}`);
  if (!definition.includes('+towgs84')) return definition;
  return definition.replace(/\+nadgrids=(?!@null)\S+/, '');
}

const datumName = (wkt: string): string => /DATUM\["([^"]*)"/i.exec(wkt)?.[1] ?? '';
const datumKey = (name: string): string => squash(name.replace(/^D_/i, ''));

type Proj4 = typeof proj4;

/** The parameters of the shift to WGS 84, where the definition has any. */
function shiftOf(proj4: Proj4, definition: string): string | undefined {
  return (proj4.Proj(definition) as { datum_params?: unknown[] }).datum_params?.join();
}

/** Esri's well-known text names its datum and gives no shift, so that is looked up by the name. */
function withShift(proj4: Proj4, wkt: string): string | null {
  const key = datumKey(datumName(wkt));
  if (/TOWGS84|^BOUNDCRS/i.test(wkt) || /^(wgs1984|northamerican1983|etrs1989)/.test(key)) return wkt;
  const stated = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]\s*$/i.exec(wkt)?.[1];
  const known = stated && listedDefinition(stated);
  if (known && shiftOf(proj4, withoutGrids(known))) return withoutGrids(known);
  if (shiftOf(proj4, wkt)) return wkt;
  const shift = geographicSystems()
    .filter((system) => [datumName(system.wkt), system.description].map(datumKey).includes(key))
    .map(({ latestWkid: code }) => {
      const listed = withoutGrids(listedDefinition(code) ?? '+proj=longlat');
      return shiftOf(proj4, listed) ?? shiftOf(proj4, `+proj=longlat +datum=EPSG_${code}`);
    })
    .find(Boolean);
  const shifted = shift && wkt.replace(/SPHEROID\[(?:[^[\]]|\[[^\]]*\])*\]/i, `$&,TOWGS84[${shift}]`);
  if (shifted && shifted !== wkt) return shifted;
  return MODERN_ELLIPSOID.test(wkt) || /SPHEROID\["[^"]*",[^,]*,\s*0(\.0)?\]/i.test(wkt) || key === '' ? wkt : null;
}

/** From the user's option, or else from what the file declares. Null where the coordinates are degrees already. */
export async function projectionOf(source: Source, declared?: string): Promise<Project | null> {
  const crs = fromDictionary((source.options.crs ?? declared ?? '').trim());
  const initial = /^\+init=(\w+:\d+)/i.exec(crs)?.[1];
  if (!crs || DEGREES.test(initial ?? crs)) return null;
  const { default: proj4 } = await import('proj4');
  const code = /^(?:[^[]*(?:EPSG|ESRI)[^[]*?[:/ ])?(\d+)$/i.exec(initial ?? crs)?.[1];
  const name = code ? `EPSG:${code}` : (/"([^"]+)"/.exec(crs)?.[1] ?? cutText(crs, 100));
  const written = code ? listedDefinition(code) || currentDefinition(code) || name : crs;
  const advice = say`Give its EPSG code or a PROJ string${flag('crs', '--crs')}.`;
  let converter: proj4.Converter | undefined;
  try {
    const definition = written.includes('[') ? withShift(proj4, written) : withoutGrids(written);
    if (definition !== null) converter = proj4(definition, 'WGS84');
  } catch {
    throw source.error(say`has coordinates in "${name}", a projection that is not known. ${advice}`);
  }
  if (!converter)
    throw source.error(
      say`has coordinates on the datum "${datumName(written)}", whose shift from WGS 84 is not known, so places could be hundreds of metres off. Give the projection as an EPSG code, or as a PROJ string with +towgs84${flag('crs', '--crs')}.`,
    );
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
