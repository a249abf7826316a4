/** A file opened for reading: unwrapped from gzip or zip, and its format decided by content. */
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { FileFormat, ReadOptions } from '../../../src-shared/data/imports.ts';
import { CancelledError, messageOf, UserError } from '../../../src-shared/errors.ts';
import { flag, say, type Note } from '../../../src-shared/messages.ts';
import { listed } from '../../../src-shared/text.ts';
import { LIMITS, MEGABYTE, overLimit, tooLarge } from '../limits.ts';
import { Decoder } from './encoding.ts';
import { binaryFormat, textFormat } from './signatures.ts';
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

/** What comes with data in an archive. Text files may be either, so their names decide. */
const PAPERWORK =
  /\.(md|rst|pdf|docx?|rtf|html?|png|jpe?g|gif|svg|ya?ml)$|(^|\/)([^/]*(read[ _-]?me|licen[cs]e)|copying|changelog|liesmich|leeme|lisez)[^/]*$/i;

const PLACE_WORDS: Partial<Record<FileFormat, string>> = {
  parquet: 'row',
  xlsx: 'row',
  geojson: 'feature',
  shapefile: 'feature',
  geopackage: 'feature',
  kml: 'feature',
  gpx: 'feature',
  'osm-pbf': 'road',
  'overpass-json': 'element',
};

const REASONS: Record<string, string> = { ENOENT: 'there is no such file', EACCES: 'permission is denied' };

/** The file holds several tables or layers, and the user has to say which. */
export class ChoiceError extends UserError {}

function* piecesOf(bytes: Buffer): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

export class Source {
  readonly name: string;
  readonly path: string;
  options: ReadOptions;
  format: FileFormat = 'csv';
  /** How the file is written, in a word or two each. */
  readonly details = new Set<string>();
  /** What the user should know about how it was read. */
  readonly notes = new Set<Note>();
  /** The parts of a workbook or zipped shapefile, or the data files of an archive. */
  entries = new Map<string, Buffer>();
  /** What `options.sheet` can name: its sheets, layers or files. */
  parts: string[] = [];
  size = 0;
  private readonly report: Progress;
  private gzipped = false;
  private unzipped: Buffer | undefined;
  /** It is one of several files in an archive. */
  private isMember = false;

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

  /** One of the data files of an archive. */
  async member(entry: string): Promise<Source> {
    const file = { path: this.path, name: `${this.name}/${entry}` };
    const member = new Source(file, { ...this.options, sheet: undefined }, this.report);
    Object.assign(member, { size: this.size, unzipped: this.entries.get(entry), isMember: true });
    member.details.add('zip');
    member.format = await member.sniff();
    return member;
  }

  chooseMember(): UserError {
    return new ChoiceError(
      say`${this.name} holds these files: ${listed(this.parts, 30)}. Choose one of them${flag('sheet', '--sheet')}.`,
    );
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

  /** `what` completes "is ...". */
  damaged(what: string, how: string): UserError {
    return this.error(`is ${what} that is damaged (${how}). Download it again.`);
  }

  /** Runs a decoder, whose own errors mean that the file is damaged. */
  decoding<Result>(what: string, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw error instanceof UserError || error instanceof CancelledError
        ? error
        : this.damaged(what, messageOf(error));
    }
  }

  progress(fraction: number | null): void {
    this.report(`Reading ${this.name}`, fraction);
  }

  async *chunks(): AsyncGenerator<Buffer> {
    const file = this.unzipped
      ? Readable.from(piecesOf(this.unzipped), { objectMode: false })
      : createReadStream(this.path, { highWaterMark: CHUNK_BYTES });
    const gunzip = this.gzipped ? pipeline(file, createGunzip({ chunkSize: CHUNK_BYTES }), () => undefined) : null;
    let total = 0;
    try {
      for await (const chunk of (gunzip ?? file) as AsyncIterable<Buffer>) {
        const taken = gunzip?.bytesWritten ?? total;
        if ((total += chunk.length) > LIMITS.streamedBytes) throw tooLarge(this.name, LIMITS.streamedBytes);
        if (total > 64 * MEGABYTE + LIMITS.expansion * taken) {
          throw overLimit(this.name, LIMITS.expansion, 'times its own size packed into it');
        }
        this.progress(Math.min(1, taken / (this.unzipped?.length ?? this.size)));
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
    return Buffer.concat(await this.gather(this.chunks(), LIMITS.wholeBytes));
  }

  async wholeText(mostBytes = LIMITS.wholeBytes): Promise<string> {
    return (await this.gather(this.text(), mostBytes)).join('');
  }

  /** Of the file as it is on disk, or in an archive of several, so that anyone can check it. */
  async sha256(): Promise<string> {
    const hash = createHash('sha256');
    if (this.isMember) return hash.update(this.unzipped as Buffer).digest('hex');
    for await (const chunk of createReadStream(this.path, { highWaterMark: MEGABYTE })) {
      this.report(`Checking ${this.name}`);
      hash.update(chunk as Buffer);
    }
    return hash.digest('hex');
  }

  private async gather<Piece extends Buffer | string>(pieces: AsyncIterable<Piece>, most: number): Promise<Piece[]> {
    if ((this.unzipped?.length ?? this.size) > most) throw tooLarge(this.name, most);
    const all: Piece[] = [];
    let total = 0;
    for await (const piece of pieces) {
      if ((total += piece.length) > most) throw tooLarge(this.name, most);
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
    if (start.startsWith('1f8b') && !this.gzipped) {
      this.gzipped = true;
      this.details.add('gzip');
      return this.sniff();
    }
    if (/^504b0(304|506)/.test(start)) return this.sniffZip();
    const verdict =
      binaryFormat(start) ?? textFormat(new Decoder(this.options.encoding).write(head).trimStart(), head.length < 4096);
    if (typeof verdict !== 'string') throw this.error(verdict.refusal);
    return verdict;
  }

  private async sniffZip(): Promise<FileFormat> {
    const isInner = this.unzipped !== undefined;
    this.entries = unzip(this.name, await this.whole());
    if (this.entries.has(WORKBOOK)) return 'xlsx';
    const names = [...this.entries.keys()];
    const wanted = this.options.sheet?.toLowerCase();
    const chosen = names.find((name) => `/${name.toLowerCase()}`.endsWith(`/${wanted}`) && !/\.shp$/i.test(name));
    if (!chosen && names.some((name) => /\.shp$/i.test(name))) return 'shapefile';
    if (isInner) throw this.error('is a zip archive within a zip archive. Unpack it first.');
    const data = names.length === 1 ? names : names.filter((name) => !PAPERWORK.test(name) || name === chosen);
    if (data.length === 0)
      throw this.error(`is a zip archive with no data file. It holds: ${listed(names) || 'nothing'}.`);
    this.entries = new Map(data.map((name) => [name, this.entries.get(name) as Buffer]));
    if (data.length > 1) this.parts = data;
    if (!chosen && data.length > 1) return 'zip';
    this.isMember = data.length > 1;
    this.unzipped = this.entries.get(chosen ?? data[0]);
    this.gzipped = false;
    this.details.add(this.isMember ? `${chosen} in a zip` : 'zip');
    if (chosen) this.options = { ...this.options, sheet: undefined };
    return this.sniff();
  }
}
