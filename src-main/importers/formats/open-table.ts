/** Opens a table with the reader for its format. Readers load on first use, since each brings a library. */
import { FILE_FORMATS, type FileKind } from '../../../src-shared/data/imports.ts';
import type { Source } from '../files/source.ts';
import type { Table } from '../files/table.ts';

/** `kind` is what the user expects the file to hold. It chooses among the layers of a file that has several. */
export async function openTable(source: Source, kind?: FileKind): Promise<Table> {
  switch (source.format) {
    case 'csv':
      return (await import('./csv.ts')).openCsv(source);
    case 'parquet':
      return (await import('./parquet.ts')).openParquet(source);
    case 'xlsx':
      return (await import('./xlsx.ts')).openXlsx(source);
    case 'geojson':
      return (await import('./geojson.ts')).openGeoJson(source);
    case 'shapefile':
      return (await import('./shapefile.ts')).openShapefile(source, kind);
    case 'geopackage':
      return (await import('./geopackage.ts')).openGeoPackage(source, kind);
    case 'kml':
    case 'gpx':
      return (await import('./kml-gpx.ts')).openKmlOrGpx(source, kind);
    case 'tntp':
      return (await import('./tntp.ts')).openTntp(source);
    case 'zip':
      throw source.chooseMember();
    default:
      throw source.error(
        `is ${FILE_FORMATS[source.format]}, which holds roads, not ${kind === 'points' ? 'tasks or depots' : kind}.`,
      );
  }
}
