import type { dataCalls } from '../../../src-shared/calls/data.ts';
import type { FileRef } from '../../../src-shared/calls/define.ts';
import type { ReadOptions } from '../../../src-shared/data/imports.ts';
import { checkImportable, geometryOf, type CityGeometry } from '../../importers/extent.ts';
import { Source } from '../../importers/files/source.ts';
import { openTable } from '../../importers/formats/open-table.ts';
import { stageRoads, stageZones } from '../../importers/geometry-import.ts';
import { membersOf } from '../../importers/members.ts';
import { downloadNyc } from '../../importers/nyc/download.ts';
import { mapPoints } from '../../importers/points/layout.ts';
import { readPoints } from '../../importers/points/read.ts';
import { previewFile } from '../../importers/preview/preview.ts';
import { importTrips } from '../../importers/trips/import.ts';
import { removeCity, requireCity, tripZoneIds } from '../../store/cities/cities.ts';
import { listImports, removeImport } from '../../store/cities/imports.ts';
import type { Context, Handlers } from '../context.ts';

function open(context: Context, file: FileRef, options: ReadOptions): Promise<Source> {
  return Source.open({ path: context.pathOf(file, 'read'), name: file.name }, options, context.progress);
}

function surroundings(context: Context, city: string | undefined): CityGeometry {
  return city === undefined ? { roads: null, zones: [] } : geometryOf(context.db, city);
}

export const handlers: Handlers<typeof dataCalls> = {
  async 'data.preview'({ file, edges, kind, city, options }, context) {
    const source = await open(context, file, options);
    const into = { ...surroundings(context, city), tripZones: () => tripZoneIds(context.db, city ?? '') };
    return previewFile(source, edges && (await open(context, edges, options)), kind, into);
  },

  async 'data.importRoads'({ city, file, edges, options }, context) {
    checkImportable(context.db, city);
    const source = await open(context, file, options);
    return (await stageRoads(context.db, city, source, edges && (await open(context, edges, options)))).store();
  },

  async 'data.importZones'({ city, file, options }, context) {
    checkImportable(context.db, city);
    const source = await open(context, file, options);
    return (await stageZones(context.db, city, source, geometryOf(context.db, city).roads)).store();
  },

  'data.importTrips': ({ city, files, options }, context) =>
    importTrips(
      context.db,
      city,
      files.map((file) => () => open(context, file, options)),
    ),

  'data.listImports': ({ city }, { db }) => listImports(db, city === undefined ? null : requireCity(db, city).name),

  'data.removeImport'({ id }, { db }) {
    removeImport(db, id);
    return null;
  },

  'data.removeCity'({ city }, { db }) {
    removeCity(db, city);
    return null;
  },

  async 'data.readPoints'({ file, city, maxRoadDistanceMetres, options }, context) {
    const into = surroundings(context, city);
    const [source] = await membersOf(await open(context, file, options), 'points', into.roads);
    const mapping = mapPoints(await openTable(source, 'points'), into.roads);
    return (await readPoints(mapping, into, maxRoadDistanceMetres)).report;
  },

  'data.downloadNyc': (request, context) => downloadNyc(context.db, request, context),
};
