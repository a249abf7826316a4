/** Commands that bring files into a workspace, list them and remove them. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { UserError } from '../../../../src-shared/errors.ts';
import {
  CLOCK_SPELLINGS,
  DATE_ORDERS,
  FILE_KINDS,
  readOptions,
  type FileKind,
  type FilePreview,
  type ReadOptions,
} from '../../../../src-shared/imports.ts';
import { formatCount } from '../../../../src-shared/text.ts';
import { wholeNumber } from '../options.ts';
import { withSession, type Session } from '../session.ts';
import { paragraphs, printable, table } from '../table.ts';
import { dateSpan, pointsText, previewText, roadsText, tripsText, zonesText } from './data-text.ts';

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

const edgesOption = (): Option =>
  new Option('--edges <file>', 'the table of edges, where the file is a table of junctions');

/** Shows the previews, then fails if a file could not be imported as it is. */
async function preview(
  { service, call, print }: Session,
  paths: string[],
  kind: FileKind | undefined,
  flags: Flags,
): Promise<void> {
  const edges = flags.edges === undefined ? undefined : service.grant(flags.edges, 'read');
  const previews: FilePreview[] = [];
  for (const path of paths) {
    previews.push(
      await call('data.preview', {
        file: service.grant(path, 'read'),
        edges,
        kind,
        city: flags.city,
        options: optionsOf(flags),
      }),
    );
  }
  print(previews.length === 1 ? previews[0] : previews, () => paragraphs(...previews.map(previewText)));
  const problem = previews.find((shown) => shown.problem)?.problem;
  if (problem) throw new UserError(problem);
}

async function importFiles(
  session: Session,
  kind: Exclude<FileKind, 'points'>,
  paths: string[],
  flags: Flags,
): Promise<void> {
  if (flags.preview) return preview(session, paths, kind, flags);
  const { service, call, print } = session;
  const files = paths.map((path) => service.grant(path, 'read'));
  const input = { city: flags.city, options: optionsOf(flags) };
  if (kind === 'roads') {
    const edges = flags.edges === undefined ? undefined : service.grant(flags.edges, 'read');
    const report = await call('data.importRoads', { ...input, file: files[0], edges });
    print(report, () => roadsText(report));
  } else if (kind === 'zones') {
    const report = await call('data.importZones', { ...input, file: files[0] });
    print(report, () => zonesText(report));
  } else {
    const report = await call('data.importTrips', { ...input, files });
    print(report, () => tripsText(report));
  }
}

function registerImport(program: Command): void {
  const parent = program.command('import').description('add roads, zones or trips to a city');
  const importer = (kind: Exclude<FileKind, 'points'>, argument: string, description: string): Command =>
    reading(
      parent
        .command(kind)
        .argument(argument)
        .description(description)
        .requiredOption('--city <name>', 'the city to add to; a new name makes a new city'),
    )
      .option('--preview', 'show how the file would be read, and import nothing')
      .action((paths: string | string[], flags: Flags, command: Command) =>
        withSession(command, (session) => importFiles(session, kind, [paths].flat(), flags)),
      );
  importer(
    'roads',
    '<file>',
    'OpenStreetMap, GraphML, MATSim, SUMO, a map layer of lines, or junction and edge tables',
  ).addOption(edgesOption());
  importer('zones', '<file>', 'GeoJSON, GeoPackage, KML, a zipped shapefile, or a table with a column of polygons');
  importer(
    'trips',
    '<files...>',
    'tables of trips or of GPS points, plain, gzipped or zipped; all files are added or none',
  );

  reading(program.command('preview').argument('<file>').description('show what a file holds and how it would be read'))
    .addOption(new Option('--kind <kind>', 'what to read it as (default: what it looks like)').choices(FILE_KINDS))
    .addOption(edgesOption())
    .option('--city <name>', 'check its places against this city')
    .action((path: string, flags: Flags, command: Command) =>
      withSession(command, (session) => preview(session, [path], flags.kind, flags)),
    );

  reading(
    program.command('points').argument('<file>').description('read a file of tasks or depots as a campaign would'),
  )
    .option('--city <name>', 'report points far from this city’s roads')
    .action((path: string, flags: Flags, command: Command) =>
      withSession(command, async ({ service, call, print }) => {
        const report = await call('data.readPoints', {
          file: service.grant(path, 'read'),
          city: flags.city,
          options: optionsOf(flags),
        });
        print(report, () => pointsText(report));
      }),
    );
}

function registerCities(program: Command): void {
  const cities = program.command('cities').description('list or remove cities');
  cities
    .command('list', { isDefault: true })
    .description('list the cities')
    .action((_: unknown, command: Command) =>
      withSession(command, async ({ call, print }) => {
        const all = await call('cities.list', {});
        const rows = all.map((city) => [
          city.generated ? `${city.name} (generated)` : city.name,
          ...[city.nodes, city.edges, city.zones, city.trips].map(formatCount),
          dateSpan(city.days),
        ]);
        const credits = [...new Set(all.flatMap((city) => city.credits))].join('; ');
        print(all, () =>
          all.length === 0
            ? 'This workspace has no cities.'
            : paragraphs(
                table(['City', 'Junctions', 'Edges', 'Zones', 'Trips', 'Dates'], rows),
                credits && `Data: ${credits}`,
              ),
        );
      }),
    );
  cities
    .command('remove')
    .argument('<name>')
    .description('remove a city with its roads, zones and trips; past runs stay readable')
    .action((city: string, _: unknown, command: Command) =>
      withSession(command, async ({ call, print }) => {
        await call('data.removeCity', { city });
        print({ removed: city }, () => printable(`Removed the city ${city}.`));
      }),
    );
}

function registerImports(program: Command): void {
  const imports = program.command('imports').description('list or remove imported files');
  imports
    .command('list', { isDefault: true })
    .description('list the imported files')
    .option('--city <name>', 'of this city only')
    .action(({ city }: { city?: string }, command: Command) =>
      withSession(command, async ({ call, print }) => {
        const all = await call('data.listImports', { city });
        const rows = all.map(({ id, city: name, kind, fileName, importedAt, report }) => [
          id,
          name,
          kind,
          fileName,
          report.imported === undefined ? '' : formatCount(report.imported),
          importedAt.slice(0, 16).replace('T', ' '),
        ]);
        print(all, () =>
          all.length === 0
            ? 'Nothing has been imported.'
            : table(['Id', 'City', 'Kind', 'File', 'Rows kept', 'Imported (UTC)'], rows),
        );
      }),
    );
  imports
    .command('remove')
    .argument('<id>', 'as the list shows it', wholeNumber(1))
    .description('remove what one file brought; past runs stay readable')
    .action((id: number, _: unknown, command: Command) =>
      withSession(command, async ({ call, print }) => {
        await call('data.removeImport', { id });
        print({ removed: id }, () => `Removed import ${id}.`);
      }),
    );
}

function registerDownload(program: Command): void {
  program
    .command('download')
    .description('fetch public data; the only command that uses the network')
    .command('nyc')
    .description(
      'fetch a month of yellow-taxi trips, the taxi zones and Manhattan’s roads, and add the paper’s campaign',
    )
    .requiredOption('--month <YYYY-MM>', 'the month of trips, such as 2022-01')
    .option('--city <name>', 'the city to add to', 'manhattan')
    .option('--tlc-url <address>', 'where TLC’s files are (default: CURBSENSE_TLC_URL, or TLC’s own host)')
    .option('--overpass-url <address>', 'an Overpass interpreter (default: CURBSENSE_OVERPASS_URL, or overpass-api.de)')
    .action((flags: { month: string; city: string; tlcUrl?: string; overpassUrl?: string }, command: Command) =>
      withSession(command, async ({ call, print }) => {
        const report = await call('data.downloadNyc', flags);
        const closing = `Campaign ${report.campaignId}, "${report.campaignName}", is in the workspace.\nData: ${report.credits.join('; ')}`;
        print(report, () =>
          paragraphs(roadsText(report.roads), zonesText(report.zones), tripsText(report.trips), closing),
        );
      }),
    );
}

export function registerData(program: Command): void {
  for (const register of [registerImport, registerDownload, registerCities, registerImports]) register(program);
}
