/** The options that say how to read a file, for every command that reads one. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  CLOCK_SPELLINGS,
  DATE_ORDERS,
  readOptions,
  type FileKind,
  type ReadOptions,
} from '../../../src-shared/data/imports.ts';

export interface Flags extends Omit<ReadOptions, 'mapping'> {
  map?: ReadOptions['mapping'];
  city: string;
  edges?: string;
  kind?: FileKind;
  preview?: boolean;
}

/** A comma starts a new pair only where a field and "=" follow, so a column's name may hold one. */
function parseMap(text: string, earlier: ReadOptions['mapping'] = {}): ReadOptions['mapping'] {
  const pairs = text.split(/,(?=\s*[\w-]+=)/).map((pair) => /^\s*([^=]+?)\s*=(.*)$/s.exec(pair));
  if (pairs.includes(null)) throw new InvalidArgumentError('It must be field=column, such as pickupTime=Start.');
  return { ...earlier, ...Object.fromEntries(pairs.map((pair) => [pair?.[1], pair?.[2].trim() || null])) };
}

export function reading(command: Command): Command {
  return command
    .option('--map <field=column>', 'take a field from this column, or from none if empty; repeatable', parseMap)
    .addOption(new Option('--date-order <order>', 'how to read 01/02/2024').choices(DATE_ORDERS))
    .option('--time-zone <name>', 'the city’s time zone, such as America/New_York; an import remembers it')
    .option('--encoding <name>', 'the text’s encoding, such as windows-1250')
    .option('--crs <projection>', 'the coordinates’ projection, such as EPSG:2263')
    .option('--sheet <name>', 'the sheet of a workbook, the layer of a GeoPackage, or one file of a zip')
    .addOption(
      new Option('--time-of-day <spelling>', 'how to read a time of day that is a bare number').choices(
        CLOCK_SPELLINGS,
      ),
    )
    .option('--directions <codes>', 'what one-way codes mean, such as 1=forward,2=backward,3=both,9=closed')
    .option('--bbox <west,south,east,north>', 'keep only the roads within this box, in degrees')
    .option('--allow-implausible', 'accept what looks like a misreading, such as trips that all start at midnight');
}

export function optionsOf(flags: Flags): ReadOptions {
  return {
    ...Object.fromEntries(Object.entries(flags).filter(([name]) => name in readOptions.shape)),
    mapping: flags.map,
  };
}
