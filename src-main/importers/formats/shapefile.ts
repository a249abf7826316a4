/** Zipped shapefiles. */
import { parseShp } from 'shpjs';
import type { FileKind } from '../../../src-shared/data/imports.ts';
import { counted } from '../../../src-shared/text.ts';
import { chooseLayer, layerTable, type Layer } from '../files/layer.ts';
import type { Source } from '../files/source.ts';
import type { Table } from '../files/table.ts';
import { readDbf } from './dbf.ts';

/** By the last digit of a file's shape type. */
const GEOMETRY_TYPES: Record<number, string> = { 1: 'POINT', 3: 'LINESTRING', 5: 'POLYGON', 8: 'POINT' };

function layersOf({ entries }: Source): Layer[] {
  return [...entries].flatMap(([name, shp]) =>
    /\.shp$/i.test(name) ? { name: name.slice(0, -4), geometryType: GEOMETRY_TYPES[shp[32] % 10] ?? '' } : [],
  );
}

export function openShapefile(source: Source, kind?: FileKind): Promise<Table> {
  const layer = chooseLayer(source, layersOf(source), kind).name.toLowerCase();
  const part = (extension: string): Buffer | undefined =>
    [...source.entries].find(([name]) => name.toLowerCase() === `${layer}.${extension}`)?.[1];
  const [shp, dbf] = [part('shp') as Buffer, part('dbf')];
  if (!dbf)
    throw source.error(
      'has no .dbf file beside its .shp file, so its shapes have no ids. Zip all parts of the shapefile.',
    );
  const features = source.decoding('a zipped shapefile', () => {
    if (2 * shp.readInt32BE(24) > shp.length) throw new Error('the .shp file is cut short');
    const records = readDbf(source, dbf, part('cpg'));
    const deleted = records.filter((record) => record === null).length;
    if (deleted > 0) source.notes.add(`Left out, as the file marks them deleted: ${counted(deleted, 'record')}.`);
    return parseShp(shp).flatMap((geometry, at) =>
      records[at] === null ? [] : { geometry, properties: records[at] ?? {} },
    );
  });
  return layerTable(source, features, part('prj')?.toString());
}
