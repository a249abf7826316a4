/** Definitions of coordinate systems, each with the shift from its datum to WGS 84. The lists load on first use. */
import { createRequire } from 'node:module';
import type proj4 from 'proj4';
import { squash } from '../values/cells.ts';

/** A datum on one of these is taken to be within a metre or two of WGS 84, unless a shift is listed for it. */
const MODERN_ELLIPSOID = /(SPHEROID|ELLIPSOID)\["[^"]*",\s*6378137\b/i;

/** The mean shift for the contiguous United States, good to about 10 m. The exact one needs a grid file. */
const NAD27_SHIFT = '-8,160,176';

interface EsriSystem {
  wkid: number;
  latestWkid: number;
  name: string;
  description: string;
  wkt: string;
}

// Not named `require`, which the bundler declares too.
const load = createRequire(import.meta.url);

const geographicSystems = (): EsriSystem[] =>
  (load('@esri/proj-codes/pe_list_geogcs.json') as Record<string, EsriSystem[]>).GeographicCoordinateSystems;

const projectedSystems = (): EsriSystem[] =>
  (load('@esri/proj-codes/pe_list_projcs.json') as Record<string, EsriSystem[]>).ProjectedCoordinateSystems;

/** The short list has most codes, with their datum shifts. Esri's is current, but takes a moment to load. */
const listedDefinition = (code: string | number): string | undefined =>
  (load('proj4-list') as Record<string, string[] | undefined>)[`EPSG:${code}`]?.[1];
const currentDefinition = (code: string): string | undefined =>
  (load('@esri/proj-codes') as { lookup: (code: string) => EsriSystem | undefined }).lookup(code)?.wkt;

/** Grid files do not ship with Curbsense, so the datum's mean shift stands in. */
function withoutGrids(definition: string): string {
  if (/\+datum=NAD27\b/i.test(definition))
    return definition.replace(/\+datum=NAD27/i, `+ellps=clrk66 +towgs84=${NAD27_SHIFT}`);
  if (!definition.includes('+towgs84')) return definition;
  return definition.replace(/\+nadgrids=(?!@null)\S+/, '');
}

export const datumName = (wkt: string): string => /DATUM\["([^"]*)"/i.exec(wkt)?.[1] ?? '';
const datumKey = (name: string): string => squash(name.replace(/^D_/i, ''));

type Proj4 = typeof proj4;

/** The parameters of the shift to WGS 84, where the definition has any. */
function shiftOf(proj4: Proj4, definition: string): string | undefined {
  return (proj4.Proj(definition) as { datum_params?: unknown[] }).datum_params?.join();
}

/** Registries differ on the false origin of a few codes, and then the file's own must stand. */
function sameOrigin(proj4: Proj4, listed: string, wkt: string): boolean {
  try {
    const [a, b] = [listed, wkt].map((each) => proj4.Proj(each) as { x0?: number; y0?: number });
    return Math.hypot((a.x0 ?? 0) - (b.x0 ?? 0), (a.y0 ?? 0) - (b.y0 ?? 0)) < 1;
  } catch {
    // Only the list can say what a projection means that proj4 does not know by this name.
    return true;
  }
}

/** The code of the system that has this name and these parameters. */
function esriCode(wkt: string): number | undefined {
  const name = /^PROJCS\["([^"]*)"/i.exec(wkt)?.[1];
  const parameters = (text: string): string =>
    [...text.matchAll(/(?:PARAMETER|UNIT)\["[^"]*",\s*([^\],]*)/gi)]
      .map(([, value]) => Number(value).toPrecision(8))
      .sort()
      .join();
  if (name === undefined) return undefined;
  return projectedSystems().find((system) => system.name === name && parameters(system.wkt) === parameters(wkt))
    ?.latestWkid;
}

/** Esri's well-known text names its datum and gives no shift, so that is looked up by the name. */
function withShift(proj4: Proj4, wkt: string): string | null {
  const key = datumKey(datumName(wkt));
  if (/TOWGS84|^BOUNDCRS/i.test(wkt) || /^(wgs1984|northamerican1983|etrs1989)/.test(key)) return wkt;
  const stated = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]\s*$/i.exec(wkt)?.[1];
  const code = stated ?? (MODERN_ELLIPSOID.test(wkt) ? undefined : esriCode(wkt));
  const known = code && listedDefinition(code);
  if (known && shiftOf(proj4, withoutGrids(known)) && sameOrigin(proj4, withoutGrids(known), wkt))
    return withoutGrids(known);
  const shift = geographicSystems()
    .filter((system) => [datumName(system.wkt), system.description].map(datumKey).includes(key))
    .map(({ latestWkid: code }) => {
      const listed = withoutGrids(listedDefinition(code) ?? '+proj=longlat');
      return shiftOf(proj4, listed) ?? shiftOf(proj4, `+proj=longlat +datum=EPSG_${code}`);
    })
    .find(Boolean);
  const shifted = shift && wkt.replace(/SPHEROID\[(?:[^[\]]|\[[^\]]*\])*\]/i, `$&,TOWGS84[${shift}]`);
  if (shifted && shifted !== wkt) return shifted;
  return shiftOf(proj4, wkt) ||
    MODERN_ELLIPSOID.test(wkt) ||
    /SPHEROID\["[^"]*",[^,]*,\s*0(\.0)?\]/i.test(wkt) ||
    key === ''
    ? wkt
    : null;
}

/** For a code, or else for a PROJ string or well-known text. Null where the datum's shift is not known. */
export function definitionOf(proj4: Proj4, crs: string, code: string | undefined): string | null {
  if (code === undefined) return crs.includes('[') ? withShift(proj4, crs) : withoutGrids(crs);
  const listed = withoutGrids(listedDefinition(code) ?? '');
  if (/\+(towgs84|datum|nadgrids=@null|ellps=(GRS80|WGS84)|a=6378137|R=)/.test(listed)) return listed;
  const current = currentDefinition(code);
  return current ? withShift(proj4, current) : listed ? null : `EPSG:${code}`;
}
