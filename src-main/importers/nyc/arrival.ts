/** What has arrived of one download. It outlasts a failure, so that the next try asks only for the rest. */
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import type { Headers } from 'undici';

export class Arrival {
  readonly path: string;
  /** Exists once the file is whole and has been checked. */
  private readonly wholeMark: string;
  /** Holds the host's name for the version of the file that has been begun. */
  private readonly versionMark: string;

  /** `request` is whatever decides the content, so that another address never finds this file. */
  constructor(folder: string, name: string, request: unknown) {
    const key = createHash('sha256').update(JSON.stringify(request)).digest('hex').slice(0, 12);
    this.path = join(folder, `${key}-${name}`);
    this.wholeMark = `${this.path}.whole`;
    this.versionMark = `${this.path}.version`;
  }

  get bytes(): number {
    return fs.statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
  }

  get isWhole(): boolean {
    return fs.existsSync(this.wholeMark) && this.bytes > 0;
  }

  /** Headers that ask for the rest, or for all of it if the host's file has changed. Null if it must start afresh. */
  askForRest(): Record<string, string> | null {
    if (this.bytes === 0 || !fs.existsSync(this.versionMark)) return null;
    return { range: `bytes=${this.bytes}-`, 'if-range': fs.readFileSync(this.versionMark, 'utf8') };
  }

  begin(headers: Headers): void {
    this.discard();
    fs.mkdirSync(dirname(this.path), { recursive: true });
    fs.writeFileSync(this.path, '');
    const tag = headers.get('etag');
    const version = tag && !tag.startsWith('W/') ? tag : headers.get('last-modified');
    // Ranges count the bytes as they were sent, and a compressed answer is stored unpacked.
    if (version && !headers.has('content-encoding')) fs.writeFileSync(this.versionMark, version);
  }

  finish(): void {
    fs.writeFileSync(this.wholeMark, '');
  }

  discard(): void {
    for (const path of [this.wholeMark, this.versionMark, this.path]) fs.rmSync(path, { force: true });
    const folder = dirname(this.path);
    if (fs.existsSync(folder) && fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
  }
}
