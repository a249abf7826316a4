/** Opens a table with the reader for its format. Readers load on first use, since each brings a library. */
import { FILE_FORMATS } from '../../../src-shared/imports.ts';
import type { Source } from './source.ts';
import type { Table } from './table.ts';

/** `things` is what the user expects the file to hold. */
export async function openTable(source: Source, things: string): Promise<Table> {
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
      return (await import('./shapefile.ts')).openShapefile(source);
    default:
      throw source.error(`is ${FILE_FORMATS[source.format]}, which holds roads, not ${things}.`);
  }
}
