/** GeoPackages: one layer of features. */
import type { FileKind } from '../../../src-shared/data/imports.ts';
import { withGeoPackage, type PackageLayer } from '../../store/geopackage.ts';
import { chooseLayer, layerTable, type LooseFeature } from '../files/layer.ts';
import type { Source } from '../files/source.ts';
import type { Table } from '../files/table.ts';
import { LIMITS, overLimit } from '../limits.ts';
import { fromWkb } from '../values/wkb.ts';

/** By the code in a geometry's flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

/** Null for an empty shape, a damaged one or a curve. */
function geometryOf(blob: unknown): unknown {
  if (!Buffer.isBuffer(blob) || blob.toString('latin1', 0, 2) !== 'GP' || blob[3] & 0x10) return null;
  return fromWkb(blob, 8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7]);
}

function crsOf({ organization, code, definition }: PackageLayer): string | undefined {
  if (organization === 'EPSG') return `EPSG:${code}`;
  return definition?.includes('[') && !/^\w+\["(undefined|unknown)[ \w]*SRS"/i.test(definition)
    ? definition
    : undefined;
}

export async function openGeoPackage(source: Source, kind?: FileKind): Promise<Table> {
  const bytes = await source.whole();
  const { features, crs } = source.decoding('an SQLite database', () =>
    withGeoPackage(bytes, ({ layers, rowsOf }) => {
      if (!layers) throw source.error('is an SQLite database, but no GeoPackage. Export its table as CSV.');
      if (layers.length === 0) throw source.error('is a GeoPackage with no layer of features.');
      const layer = chooseLayer(source, layers, kind);
      const found: LooseFeature[] = [];
      let values = 0;
      for (const row of rowsOf(layer)) {
        const entries = Object.entries(row);
        const shape = entries.find(([name]) => name.toLowerCase() === layer.geometryColumn.toLowerCase());
        const properties = Object.fromEntries(entries.filter((entry) => entry !== shape && !Buffer.isBuffer(entry[1])));
        if (found.push({ properties, geometry: geometryOf(shape?.[1]) }) % 1000 === 0) source.progress(null);
        if ((values += entries.length) > LIMITS.sheetCells)
          throw overLimit(source.name, LIMITS.sheetCells, 'property values');
      }
      return { features: found, crs: crsOf(layer) };
    }),
  );
  return layerTable(source, features, crs);
}
