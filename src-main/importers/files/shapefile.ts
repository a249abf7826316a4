/** Zipped shapefiles. */
import { parseDbf, parseShp } from 'shpjs';
import { messageOf } from '../../../src-shared/errors.ts';
import { flag, say } from '../../../src-shared/messages.ts';
import { listed } from '../../../src-shared/text.ts';
import { Decoder } from './encoding.ts';
import { layerTable, type LooseFeature } from './layer.ts';
import type { Source } from './source.ts';
import type { Table } from './table.ts';

function chooseLayer(source: Source): string {
  const layers = [...source.entries.keys()].filter((name) => /\.shp$/i.test(name)).map((name) => name.slice(0, -4));
  const wanted = source.options.sheet?.replace(/\.shp$/i, '');
  const found = layers.filter((name) => !wanted || name === wanted || name.endsWith(`/${wanted}`));
  if (found.length === 1) return found[0];
  throw source.error(say`holds these shapefiles: ${listed(layers)}. Choose one of them${flag('sheet', '--sheet')}.`);
}

/** The user's choice, what the .cpg file says, or what the records look like. */
function encodingOf(source: Source, dbf: Buffer, cpg: Buffer | undefined): string {
  const declared = cpg
    ?.toString()
    .trim()
    .replace(/^(ANSI )?(\d{3,4})$/i, 'windows-$2')
    .replace(/^8859-?/, 'iso-8859-');
  const decoder = new Decoder();
  decoder.write(dbf.subarray(dbf.readUInt16LE(8)));
  const given = source.options.encoding || declared;
  if (!given && decoder.note) source.notes.add(decoder.note);
  return given || (decoder.encoding ?? 'utf-8');
}

export function openShapefile(source: Source): Promise<Table> {
  const layer = chooseLayer(source).toLowerCase();
  const part = (extension: string): Buffer | undefined =>
    [...source.entries].find(([name]) => name.toLowerCase() === `${layer}.${extension}`)?.[1];
  const [shp, dbf] = [part('shp') as Buffer, part('dbf')];
  if (!dbf)
    throw source.error(
      'has no .dbf file beside its .shp file, so its shapes have no ids. Zip all parts of the shapefile.',
    );
  let features: LooseFeature[];
  try {
    if (2 * shp.readInt32BE(24) > shp.length) throw new Error('the .shp file is cut short');
    if (dbf.readUInt32LE(4) * Math.max(1, dbf.readUInt16LE(10)) > dbf.length)
      throw new Error('the .dbf file is cut short');
    const records = parseDbf(dbf, encodingOf(source, dbf, part('cpg')));
    features = parseShp(shp).map((geometry, at) => ({ geometry, properties: records[at] ?? {} }));
  } catch (error) {
    throw source.error(`holds a shapefile that cannot be read (${messageOf(error)}).`);
  }
  return layerTable(source, features, part('prj')?.toString());
}
