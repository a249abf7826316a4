/** Commands that preview files and bring them into a workspace. */
import { Option, type Command } from 'commander';
import { FILE_KINDS, type FileKind, type FilePreview } from '../../../../src-shared/data/imports.ts';
import { UserError } from '../../../../src-shared/errors.ts';
import { optionsOf, reading, type Flags } from '../read-options.ts';
import { withSession, type Session } from '../session.ts';
import { pointsText, previewText, roadsText, tripsText, zonesText } from '../text/data.ts';
import { paragraphs } from '../text/table.ts';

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

export function registerImport(program: Command): void {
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

export function registerDownload(program: Command): void {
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
