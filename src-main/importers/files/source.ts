/** A file opened for reading: unwrapped from gzip or zip, and its format decided by content. */
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { UserError } from '../../../src-shared/errors.ts';
import type { FileFormat, ReadOptions } from '../../../src-shared/imports.ts';
import { say, type Note } from '../../../src-shared/messages.ts';
import { listed } from '../../../src-shared/text.ts';
import { LIMITS, MEGABYTE, overLimit, tooLarge } from '../limits.ts';
import { Decoder } from './encoding.ts';
import { unzip } from './zip.ts';

export interface InputFile {
  path: string;
  /** What the user knows it by. */
  name: string;
}

/** Throws once the user has cancelled. */
export type Progress = (message: string, fraction?: number | null) => void;

/** The entry that makes a zip archive an Excel workbook. */
export const WORKBOOK = 'xl/workbook.xml';

const CHUNK_BYTES = MEGABYTE / 4;

const FOREIGN_FORMATS: [start: RegExp, what: string][] = [
  [/^d0cf11e0/, 'an old or password-protected Excel workbook. Save it as plain .xlsx or as CSV'],
  [/^0000270a/, 'one part of a shapefile. Zip it together with its .dbf and .prj files'],
  [/^.{12}4f534d486561646572/, 'OpenStreetMap PBF. Convert it to XML, for example with "osmium cat"'],
  [/^53514c69746520/, 'an SQLite database or GeoPackage. Export the layer as GeoJSON or CSV'],
  [/^25504446/, 'a PDF document, not a data file'],
  [
    /^(425a68.{2}314159|fd377a585a|28b52ffd|377abcaf|526172211a)/,
    'packed with something other than gzip or zip. Unpack it first',
  ],
];

const PLACE_WORDS: Partial<Record<FileFormat, string>> = {
  parquet: 'row',
  xlsx: 'row',
  geojson: 'feature',
  shapefile: 'feature',
  'overpass-json': 'element',
};

const REASONS: Record<string, string> = { ENOENT: 'there is no such file', EACCES: 'permission is denied' };

export class Source {
  readonly name: string;
  readonly path: string;
  readonly options: ReadOptions;
  format: FileFormat = 'csv';
  /** How the file is written, in a word or two each. */
  readonly details = new Set<string>();
  /** What the user should know about how it was read. */
  readonly notes = new Set<Note>();
  /** The parts of a workbook or zipped shapefile. */
  entries = new Map<string, Buffer>();
  size = 0;
  private readonly report: Progress;
  private gzipped = false;
  private unzipped: Buffer | undefined;

  private constructor({ name, path }: InputFile, options: ReadOptions, progress: Progress) {
    this.name = name;
    this.path = path;
    this.options = options;
    this.report = progress;
  }

  static async open(file: InputFile, options: ReadOptions, progress: Progress): Promise<Source> {
    const source = new Source(file, options, progress);
    const stats = await stat(file.path).catch((error: unknown) => Promise.reject(source.unreadable(error)));
    if (!stats.isFile())
      throw source.error(stats.isDirectory() ? 'is a folder, not a file.' : 'is not a regular file.');
    if (stats.size > LIMITS.streamedBytes) throw tooLarge(file.name, LIMITS.streamedBytes);
    source.size = stats.size;
    source.format = await source.sniff();
    return source;
  }

  /** The content is not the bytes on disk, so it cannot be read at any offset. */
  get wrapped(): boolean {
    return this.gzipped || this.unzipped !== undefined;
  }

  /** What the numbers in a report count, for one and for several. */
  get placeWords(): [string, string] {
    const word = PLACE_WORDS[this.format] ?? 'line';
    return [word, `${word}s`];
  }

  /** `rest` follows the file's name. */
  error(rest: Note): UserError {
    return new UserError(say`${this.name} ${rest}`);
  }

  progress(fraction: number | null): void {
    this.report(`Reading ${this.name}`, fraction);
  }

  async *chunks(): AsyncGenerator<Buffer> {
    if (this.unzipped) {
      for (let at = 0; at < this.unzipped.length; at += CHUNK_BYTES) {
        this.progress(at / this.unzipped.length);
        yield this.unzipped.subarray(at, at + CHUNK_BYTES);
      }
      return;
    }
    const file = createReadStream(this.path, { highWaterMark: CHUNK_BYTES });
    const gunzip = this.gzipped ? pipeline(file, createGunzip({ chunkSize: CHUNK_BYTES }), () => undefined) : null;
    let total = 0;
    try {
      for await (const chunk of (gunzip ?? file) as AsyncIterable<Buffer>) {
        const taken = gunzip?.bytesWritten ?? total;
        if ((total += chunk.length) > LIMITS.streamedBytes) throw tooLarge(this.name, LIMITS.streamedBytes);
        if (total > 64 * MEGABYTE + LIMITS.expansion * taken) {
          throw overLimit(this.name, LIMITS.expansion, 'times its own size packed into it');
        }
        this.progress(Math.min(1, taken / this.size));
        yield chunk;
      }
    } catch (error) {
      throw this.unreadable(error);
    } finally {
      file.destroy();
    }
  }

  async *text(): AsyncGenerator<string> {
    const decoder = new Decoder(this.options.encoding);
    for await (const chunk of this.chunks()) {
      const text = decoder.write(chunk);
      if (decoder.encoding) this.details.add(decoder.encoding);
      if (decoder.note) this.notes.add(decoder.note);
      yield text;
    }
    yield decoder.end();
  }

  async whole(): Promise<Buffer> {
    return Buffer.concat(await this.gather(this.chunks()));
  }

  async wholeText(): Promise<string> {
    return (await this.gather(this.text())).join('');
  }

  /** Of the file as it is on disk, so that anyone can check it. */
  async sha256(): Promise<string> {
    const hash = createHash('sha256');
    for await (const chunk of createReadStream(this.path, { highWaterMark: MEGABYTE })) {
      this.report(`Checking ${this.name}`);
      hash.update(chunk as Buffer);
    }
    return hash.digest('hex');
  }

  private async gather<Piece extends Buffer | string>(pieces: AsyncIterable<Piece>): Promise<Piece[]> {
    if (this.size > LIMITS.wholeBytes) throw tooLarge(this.name, LIMITS.wholeBytes);
    const all: Piece[] = [];
    let total = 0;
    for await (const piece of pieces) {
      if ((total += piece.length) > LIMITS.wholeBytes) throw tooLarge(this.name, LIMITS.wholeBytes);
      all.push(piece);
    }
    return all;
  }

  private unreadable(error: unknown): unknown {
    const { code } = error as NodeJS.ErrnoException;
    if (!code) return error;
    if (!code.startsWith('Z_')) return this.error(`cannot be read: ${REASONS[code] ?? code}.`);
    return this.error(
      `is a gzip file that is ${code === 'Z_BUF_ERROR' ? 'cut short (truncated)' : 'damaged'}. Download it again.`,
    );
  }

  private async sniff(): Promise<FileFormat> {
    let head: Buffer = Buffer.alloc(0);
    for await (const chunk of this.chunks()) if ((head = Buffer.concat([head, chunk])).length >= 4096) break;
    const start = head.toString('hex', 0, 16);
    if (start.startsWith('1f8b') && !this.wrapped) {
      this.gzipped = true;
      this.details.add('gzip');
      return this.sniff();
    }
    if (/^504b0(304|506)/.test(start) && !this.unzipped) return this.sniffZip();
    if (start.startsWith('50415231')) return 'parquet';
    const foreign = FOREIGN_FORMATS.find(([pattern]) => pattern.test(start));
    if (foreign) throw this.error(`is ${foreign[1]}.`);
    return this.sniffText(new Decoder(this.options.encoding).write(head).trimStart(), head.length < 4096);
  }

  private async sniffZip(): Promise<FileFormat> {
    this.entries = unzip(this.name, await this.whole());
    const names = [...this.entries.keys()];
    if (this.entries.has(WORKBOOK)) return 'xlsx';
    if (names.some((name) => /\.shp$/i.test(name))) return 'shapefile';
    if (names.length !== 1) {
      throw this.error(
        `is a zip archive with no shapefile, workbook or single data file. It holds: ${listed(names) || 'nothing'}.`,
      );
    }
    this.unzipped = this.entries.get(names[0]);
    this.details.add('zip');
    return this.sniff();
  }

  private sniffText(text: string, isAll: boolean): FileFormat {
    if (text === '' && isAll) throw this.error('is empty.');
    const controls = text.slice(0, 2000).match(/[^\P{Cc}\s]/gu)?.length ?? 0;
    if (controls > 20) throw this.error('is a binary file of a kind that Curbsense does not read.');
    if (text.startsWith('version https://git-lfs')) throw this.error('is a Git LFS pointer, not the data itself.');
    if (/^(\{|\[\s*[[{\]])/.test(text)) {
      return /"elements"\s*:/.test(text) && !/"(features|geometry)"\s*:/.test(text.split('"elements"')[0])
        ? 'overpass-json'
        : 'geojson';
    }
    const root =
      text.startsWith('<') && /<(?:\w+:)?([a-z]\w*)/i.exec(text.replace(/<!--.*?(-->|$)/gs, ''))?.[1].toLowerCase();
    if (!root) return 'csv';
    if (root === 'graphml') return 'graphml';
    if (root === 'osm') return 'osm-xml';
    throw this.error(
      root === 'html'
        ? 'is a web page, not a data file.'
        : `is XML (<${root}>), but neither GraphML nor OpenStreetMap.`,
    );
  }
}
