/** Imports a city's roads or zones. Each replaces what the city had. */
import { createHash } from 'node:crypto';
import type { FileReport, RoadsReport, ZonesReport } from '../../src-shared/data/imports.ts';
import type { Roads } from '../city/roads.ts';
import { findCity, tripZoneIds } from '../store/cities/cities.ts';
import { listImports, saveRoads, saveZones, type NewImport } from '../store/cities/imports.ts';
import { write, type Workspace } from '../store/workspace.ts';
import { matchTripZones } from './columns/identity.ts';
import { rememberZone, type CityGeometry } from './extent.ts';
import type { Source } from './files/source.ts';
import { openTable } from './formats/open-table.ts';
import { membersOf } from './members.ts';
import { openRoads } from './roads/open.ts';
import { mapZones, readZones } from './zones.ts';

/** What was read, and the step that stores it, to run alone or in a larger transaction. */
export type Staged<Kind extends keyof CityGeometry, Report> = Pick<CityGeometry, Kind> & { store: () => Report };

type Draft<Report> = Omit<Report, 'id' | 'alreadyImported'>;

/** Undoes a save that turns out to have changed nothing. */
class Unchanged extends Error {}

function replace<Report extends FileReport>(
  db: Workspace,
  kind: 'roads' | 'zones',
  source: NewImport & { report: Draft<Report> },
  timeZone: string | undefined,
  save: (source: NewImport) => number,
): Report {
  const { city } = source;
  const stored = (): string | null | undefined => findCity(db, city)?.[`${kind}Hash`];
  return write(db, () => {
    const imports = listImports(db, city);
    const earlier = imports.find((held) => held.kind === kind);
    const before = stored();
    const notes = [...source.report.notes];
    if (earlier) notes.push(`These replace the ${kind} from ${earlier.fileName}. Past runs keep theirs.`);
    if (earlier && imports.some((held) => held.kind === 'trips'))
      notes.push(
        `Trips that were skipped for the earlier ${kind} stay out until you remove their import and repeat it.`,
      );
    const report = { ...source.report, notes, alreadyImported: false };
    try {
      return write(db, () => {
        const id = save({ ...source, report });
        if (earlier?.sha256 === source.sha256 && stored() === before) throw new Unchanged();
        return { ...report, id } as Report;
      });
    } catch (error) {
      if (!(error instanceof Unchanged)) throw error;
      return {
        ...report,
        id: earlier?.id,
        alreadyImported: true,
        notes: [`The city already has these ${kind}, so nothing changed.`],
      } as Report;
    } finally {
      rememberZone(db, city, timeZone);
    }
  });
}

export async function stageRoads(
  db: Workspace,
  city: string,
  file: Source,
  edgeFile?: Source,
): Promise<Staged<'roads', RoadsReport>> {
  const [source, edges = edgeFile] = await membersOf(file, 'roads', null);
  const { mappings, read } = await openRoads(source, edges);
  const { roads, tally, droppedNodes, notes, credit } = await read();
  const fileName = edges ? `${source.name} and ${edges.name}` : source.name;
  const first = await source.sha256();
  const sha256 = edges
    ? createHash('sha256')
        .update(first + (await edges.sha256()))
        .digest('hex')
    : first;
  const report: Draft<RoadsReport> = {
    nodes: roads.lon.length,
    edges: roads.target.length,
    droppedNodes,
    droppedEdges: tally.rows - tally.imported,
    ...tally.counts(notes),
    city,
    fileName,
    format: source.format,
    mapping: Object.fromEntries(mappings.flatMap((mapping) => Object.entries(mapping.names()))),
    unusedColumns: mappings.flatMap((mapping) => mapping.unused()),
  };
  return {
    roads,
    store: () =>
      replace<RoadsReport>(db, 'roads', { city, fileName, sha256, credit, report }, source.options.timeZone, (record) =>
        saveRoads(db, roads, record),
      ),
  };
}

export async function stageZones(
  db: Workspace,
  city: string,
  file: Source,
  roads: Roads | null,
): Promise<Staged<'zones', ZonesReport>> {
  const [source] = await membersOf(file, 'zones', roads);
  const mapping = mapZones(await openTable(source, 'zones'));
  await matchTripZones(mapping, tripZoneIds(db, city));
  const { zones, mergedIds, tally, notes, credit } = await readZones(mapping, roads);
  const { name: fileName, format } = source;
  const sha256 = await source.sha256();
  const report: Draft<ZonesReport> = {
    zones: zones.length,
    mergedIds,
    ...tally.counts(notes),
    city,
    fileName,
    format,
    mapping: mapping.names(),
    unusedColumns: mapping.unused(),
  };
  return {
    zones,
    store: () =>
      replace<ZonesReport>(db, 'zones', { city, fileName, sha256, credit, report }, source.options.timeZone, (record) =>
        saveZones(db, zones, record),
      ),
  };
}
