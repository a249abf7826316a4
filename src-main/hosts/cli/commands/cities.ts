/** Commands that list and remove what was imported. */
import type { Command } from 'commander';
import { formatCount } from '../../../../src-shared/text.ts';
import { wholeNumber } from '../options.ts';
import { withSession } from '../session.ts';
import { dateSpan } from '../text/data.ts';
import { paragraphs, printable, table } from '../text/table.ts';

export function registerCities(program: Command): void {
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

export function registerImports(program: Command): void {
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
