/** Bounds on what is read, each well above real files. docs/real-data.md lists them. */
import { UserError } from '../../src-shared/errors.ts';
import { MOST_NESTING } from '../../src-shared/json.ts';
import { say, type Note } from '../../src-shared/messages.ts';
import { formatCount } from '../../src-shared/text.ts';

export const MEGABYTE = 2 ** 20;

export const LIMITS = {
  /** Files that are read as a stream, after unpacking. */
  streamedBytes: 32_768 * MEGABYTE,
  /** Files that are held in memory, after unpacking: JSON, zip, xlsx and GeoPackage. */
  wholeBytes: 400 * MEGABYTE,
  /** Files that take many times their size in memory: KML, GPX and TNTP. */
  treeBytes: 100 * MEGABYTE,
  treeElements: 1_000_000,
  /** How much larger than itself a gzip file may become. Trip records come to about ten times. */
  expansion: 500,
  rowCharacters: MEGABYTE,
  /** One XML value, or one page of a Parquet column. */
  pieceBytes: 256 * MEGABYTE,
  columns: 2000,
  nesting: MOST_NESTING,
  zipEntries: 10_000,
  sheetCells: 20_000_000,
  rows: 200_000_000,
  roadPoints: 10_000_000,
  /** Of a PBF file, within the box that is read. */
  osmNodes: 50_000_000,
  /** Of one file of GPS traces. */
  fixes: 10_000_000,
};

/** `what` completes "has more than 64 ...". */
export function overLimit(fileName: string, most: number, what: string, advice: Note = ''): UserError {
  return new UserError(say`${fileName} has more than ${formatCount(most)} ${what}, which is the limit.${advice}`);
}

export function tooLarge(fileName: string, mostBytes: number): UserError {
  return overLimit(fileName, mostBytes / MEGABYTE, 'MB of content');
}
