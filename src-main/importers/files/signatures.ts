/** Tells a file's format from its first bytes. */
import type { FileFormat } from '../../../src-shared/data/imports.ts';

/** Or what the file is instead, to follow its name in an error. */
type Verdict = FileFormat | { refusal: string };

const refusal = (what: string): Verdict => ({ refusal: `is ${what}.` });

const SIGNATURES: [hex: RegExp, verdict: Verdict][] = [
  [/^50415231/, 'parquet'],
  [/^.{12}4f534d486561646572/, 'osm-pbf'],
  [/^53514c69746520/, 'geopackage'],
  [/^d0cf11e0/, refusal('an old or password-protected Excel workbook. Save it as plain .xlsx or as CSV')],
  [/^0000270a/, refusal('one part of a shapefile. Zip it together with its .dbf and .prj files')],
  [/^25504446/, refusal('a PDF document, not a data file')],
  [
    /^(425a68.{2}314159|fd377a585a|28b52ffd|377abcaf|526172211a)/,
    refusal('packed with something other than gzip or zip. Unpack it first'),
  ],
];

const XML_ROOTS = new Map<string, Verdict>([
  ['graphml', 'graphml'],
  ['osm', 'osm-xml'],
  ['kml', 'kml'],
  ['gpx', 'gpx'],
  ['network', 'matsim'],
  ['net', 'sumo'],
  ['html', refusal('a web page, not a data file')],
]);

export function binaryFormat(hex: string): Verdict | undefined {
  return SIGNATURES.find(([pattern]) => pattern.test(hex))?.[1];
}

/** `isAll` says that the file has no more than this text. */
export function textFormat(text: string, isAll: boolean): Verdict {
  if (text === '' && isAll) return refusal('empty');
  const controls = text.slice(0, 2000).match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  if (controls > 20) return refusal('a binary file of a kind that Curbsense does not read');
  if (text.startsWith('version https://git-lfs')) return refusal('a Git LFS pointer, not the data itself');
  if (/^(\{|\[\s*[[{\]])/.test(text)) {
    return /"elements"\s*:/.test(text) && !/"(features|geometry)"\s*:/.test(text.split('"elements"')[0])
      ? 'overpass-json'
      : 'geojson';
  }
  if (/^[<~]/.test(text) && /^<(NUMBER OF \w+|END OF METADATA)>/im.test(text)) return 'tntp';
  const root =
    text.startsWith('<') && /<(?:\w+:)?([a-z]\w*)/i.exec(text.replace(/<!--.*?(-->|$)/gs, ''))?.[1].toLowerCase();
  if (!root) return 'csv';
  return XML_ROOTS.get(root) ?? refusal(`XML (<${root}>), but not GraphML, OpenStreetMap, KML, GPX, MATSim or SUMO`);
}
