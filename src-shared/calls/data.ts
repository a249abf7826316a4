import { z } from 'zod';
import {
  FILE_KINDS,
  readOptions,
  type DownloadReport,
  type FilePreview,
  type ImportListing,
  type PointsReport,
  type RoadsReport,
  type TripsReport,
  type ZonesReport,
} from '../data/imports.ts';
import { label, rowId } from '../fields.ts';
import { fileRef, returns } from './define.ts';

const options = readOptions.default({});
const address = z.url({ protocol: /^https?$/, error: 'Must be an http or https address.' }).max(2000);

export const dataCalls = {
  /** Changes nothing. Without `kind`, the content decides. It fails only on a file that cannot be opened at all. */
  'data.preview': returns<FilePreview>().given({
    file: fileRef,
    edges: fileRef.optional(),
    kind: z.enum(FILE_KINDS).optional(),
    city: label.optional(),
    options,
  }),
  /** Adds the city if it is new, and replaces its roads. `edges` goes with a table of junctions. */
  'data.importRoads': returns<RoadsReport>().given({ city: label, file: fileRef, edges: fileRef.optional(), options }),
  /** Adds the city if it is new, and replaces its zones. */
  'data.importZones': returns<ZonesReport>().given({ city: label, file: fileRef, options }),
  /** Adds all of the files or none. */
  'data.importTrips': returns<TripsReport>().given({
    city: label,
    files: z.array(fileRef).min(1).max(1000),
    options,
  }),
  /** Oldest first; of one city, or of all. */
  'data.listImports': returns<ImportListing[]>().given({ city: label.optional() }),
  /** Past runs stay readable. */
  'data.removeImport': returns<null>().given({ id: rowId }),
  /** Removes its imports with it. Past runs stay readable. */
  'data.removeCity': returns<null>().given({ city: label }),
  /** Reads tasks or depots, and stores nothing. With a city, reports the points that are far from its roads. */
  'data.readPoints': returns<PointsReport>().given({
    file: fileRef,
    city: label.optional(),
    /** Unset: the default of a campaign's `sensing.maxRoadDistanceMetres`. */
    maxRoadDistanceMetres: z.number().min(0).max(100_000).optional(),
    options,
  }),
  /** The only call that uses the network. Unset addresses are those of `NYC_ADDRESSES`. */
  'data.downloadNyc': returns<DownloadReport>().given({
    month: z.string().regex(/^\d{4}-(0[1-9]|1[0-2])$/, 'Must be a month such as 2022-01.'),
    city: label.default('manhattan'),
    tlcUrl: address.optional(),
    overpassUrl: address.optional(),
  }),
};
