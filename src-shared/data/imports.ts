/** Files of roads, zones, trips and points: how they are read, what a preview shows and what an import reports. */
import { z } from 'zod';
import type { TaskPoint } from '../campaign/campaign.ts';
import type { WithMessages } from '../messages.ts';
import type { CityMap, DataSource, LonLat, TripDay } from './city.ts';

export const FILE_KINDS = ['roads', 'zones', 'trips', 'points'] as const;
export type FileKind = (typeof FILE_KINDS)[number];

export const FILE_FORMATS = {
  csv: 'Delimited text',
  parquet: 'Parquet',
  xlsx: 'Excel workbook',
  geojson: 'GeoJSON',
  shapefile: 'Zipped shapefile',
  geopackage: 'GeoPackage',
  kml: 'KML',
  gpx: 'GPX',
  graphml: 'GraphML',
  'osm-pbf': 'OpenStreetMap PBF',
  'osm-xml': 'OpenStreetMap XML',
  'overpass-json': 'Overpass JSON',
  matsim: 'MATSim network',
  sumo: 'SUMO network',
  tntp: 'TNTP network',
  zip: 'Zip archive of several files',
} as const;
export type FileFormat = keyof typeof FILE_FORMATS;

export const DATE_ORDERS = ['month-first', 'day-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const CLOCK_SPELLINGS = ['hours', 'hhmm', 'minutes', 'hhmmss', 'milliseconds', 'seconds'] as const;
export type ClockSpelling = (typeof CLOCK_SPELLINGS)[number];

export const DIRECTIONS = ['forward', 'backward', 'both', 'closed'] as const;

const word = z.string().min(1).max(200);

/** Corrections to what would otherwise be worked out from the file. */
export const readOptions = z.strictObject({
  /** A field's column by name, or null to leave the field out. Fields not named here are guessed. */
  mapping: z.record(word, z.string().max(1000).nullable()).optional(),
  /** How to read 01/02/2024. */
  dateOrder: z.enum(DATE_ORDERS).optional(),
  /** The city's, such as America/New_York. Instants are converted to it, and the city remembers it. */
  timeZone: word.optional(),
  /** Such as windows-1250. */
  encoding: word.optional(),
  /** The coordinates' projection: an EPSG code, a PROJ string or WKT. */
  crs: z.string().min(1).max(10_000).optional(),
  /** A workbook's sheet, a GeoPackage's layer, or one file of a zip. */
  sheet: word.optional(),
  /** How to read a time of day that is a bare number: as digits, or as units since midnight. */
  timeOfDay: z.enum(CLOCK_SPELLINGS).optional(),
  /** What the roads' one-way codes mean, as in "1=forward,2=backward,3=both,9=closed". */
  directions: z.string().min(1).max(1000).optional(),
  /** The part of the roads to keep: "west,south,east,north" in degrees. */
  bbox: word.optional(),
  /** Stores what would be refused as implausible, such as trips that all start at midnight. */
  allowImplausible: z.boolean().optional(),
});
export type ReadOptions = z.output<typeof readOptions>;

/** One thing that an import needs to know, and the column that it is taken from. */
export interface MappedField {
  /** The key in `ReadOptions.mapping`. */
  field: string;
  label: string;
  column: string | null;
  /** The columns to choose from. */
  choices: string[];
}

export interface Skipped {
  /** Rows by reason. A reason is a key of `SKIP_REASONS`. */
  skipped: Record<string, number>;
  /** The first few of each reason: lines of a text file or sheet, and otherwise rows or features counted from 1. */
  examples: Record<string, number[]>;
}

export const SKIP_REASONS: Readonly<Record<string, string>> = {
  tooFewFields: 'The row ends early',
  repeatedHeader: 'The header is repeated',
  missingTime: 'No pick-up time',
  badTime: 'A time cannot be read',
  dropoffBeforePickup: 'The drop-off comes before the pick-up',
  missingPlace: 'A place is empty',
  zeroCoordinates: 'A coordinate is zero',
  badCoordinates: 'A coordinate cannot be read or is out of range',
  swappedCoordinates: 'Latitude and longitude are swapped',
  unknownZone: 'A zone is not one of the city’s',
  outsideCity: 'An end is far from every road of the city',
  alreadyImported: 'The file is already in this city',
  missingId: 'No id',
  repeatedId: 'An earlier row has the same id',
  repeatedRow: 'It repeats an earlier row',
  badValue: 'A value cannot be read or is out of range',
  unknownNode: 'An end is not a known junction',
  notDrivable: 'Not a road for cars',
  notConnected: 'Outside the largest connected part',
  outsideBox: 'Outside the bounding box',
  vacantFix: 'A GPS point with no rider',
  laterFix: 'A later GPS point of a trip',
  loneFix: 'The only GPS point of its trip',
  wrongGeometry: 'No shape of the right kind',
};

/** The first things that an import would store. */
export interface StoredSample {
  columns: string[];
  rows: string[][];
  /** The roads and zones of the file, or else of the city. Null where nothing has a place yet. */
  map: Pick<CityMap, 'bounds' | 'roads' | 'zones'> | null;
  /** Where each of the first points lies, or each of the first trips starts and ends. */
  marks: { at: LonLat; to?: LonLat }[];
}

export interface FilePreview extends WithMessages {
  fileName: string;
  kind: FileKind;
  /** What a file of this format could be read as. */
  kinds: FileKind[];
  format: FileFormat;
  /** Such as "gzip, UTF-16, separated by semicolons, header on line 3". */
  details: string;
  /** Such as "TLC yellow taxi", or null for a layout that is not a known one. */
  layout: string | null;
  /** The sheets, layers or files that `ReadOptions.sheet` chooses among. */
  parts: string[];
  columns: string[];
  /** The first rows, as text. */
  rows: string[][];
  fields: MappedField[];
  /** `ambiguous`: the whole file fits both orders, so ask for `dateOrder`. Null where no date depends on it. */
  dateOrder: DateOrder | 'ambiguous' | null;
  /** The file lists junctions only; give the file of edges with it. */
  needsEdges: boolean;
  /** The file has no header, so the columns in `fields` are guesses until the user has confirmed them. */
  headerless: boolean;
  /** Null where there is a problem. */
  stored: StoredSample | null;
  /** What an import would do, such as "4,588 junctions and 10,101 edges". Empty where there is a problem. */
  outcome: string;
  notes: string[];
  /** Why the file cannot be imported as it is read now, or null. */
  problem: string | null;
}

/** `rows` is `imported` plus all of `skipped`. Rows are trips, edges of roads, or features of zones. */
export interface RowCounts extends Skipped, WithMessages {
  rows: number;
  imported: number;
  notes: string[];
}

export interface FileReport extends RowCounts {
  /** Of the import; that of the earlier one where the file was already in the city. */
  id: number;
  city: string;
  fileName: string;
  format: FileFormat;
  /** Each field's column. */
  mapping: Record<string, string>;
  /** The columns that no field was taken from. */
  unusedColumns: string[];
  /** The city already held this file, and nothing changed. */
  alreadyImported: boolean;
}

export interface RoadsReport extends FileReport {
  nodes: number;
  edges: number;
  droppedNodes: number;
  droppedEdges: number;
}

export interface ZonesReport extends FileReport {
  zones: number;
  /** Ids that several features share; each became one zone. */
  mergedIds: string[];
}

export interface TripFileReport extends FileReport {
  layout: string | null;
  days: TripDay[];
}

/** Totals over the files of one import. With several files, `examples` is empty and each note starts with its file. */
export interface TripsReport extends RowCounts {
  city: string;
  days: TripDay[];
  files: TripFileReport[];
}

export interface ImportListing extends DataSource {
  id: number;
  city: string;
  /** ISO 8601, UTC. */
  importedAt: string;
  /** As it was when imported. The generated city's imports have none of its keys. */
  report: Partial<RoadsReport & ZonesReport & TripFileReport>;
}

export interface FarPoint {
  /** Its position in `points`. */
  index: number;
  line: number;
  /** Its id, or its name, or its line. */
  label: string;
  metresAway: number;
}

export interface PointsReport extends RowCounts {
  /** Every usable row where the file puts it, far ones included. */
  points: TaskPoint[];
  /** Empty without a city that has roads. */
  farFromRoad: FarPoint[];
  mapping: Record<string, string>;
  /** The columns that no field was taken from. */
  unusedColumns: string[];
}

/** Where Get New York data fetches from. */
export const NYC_ADDRESSES = {
  /** Holds trip-data/yellow_tripdata_YYYY-MM.parquet and misc/taxi_zones.zip. */
  tlcUrl: 'https://d37ci6vzurychx.cloudfront.net',
  overpassUrl: 'https://overpass-api.de/api/interpreter',
};

export interface DownloadReport {
  city: string;
  month: string;
  roads: RoadsReport;
  zones: ZonesReport;
  trips: TripsReport;
  campaignId: number;
  campaignName: string;
  credits: string[];
}
