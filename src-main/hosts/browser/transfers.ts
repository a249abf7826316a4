/** Uploads and downloads. Each is a private temporary file that the service is granted, and lasts until the server stops. */
import { randomUUID } from 'node:crypto';
import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { FileRef } from '../../../src-shared/calls/define.ts';
import { UserError } from '../../../src-shared/errors.ts';
import type { FileUse } from '../../service/context.ts';
import type { Service } from '../../service/service.ts';
import { abandonedIn } from '../../store/file/abandoned.ts';

const GB = 1e9;
export const MOST_UPLOAD_BYTES = 4 * GB;
/** Beyond this in all, the oldest uploads make room. */
const MOST_KEPT_BYTES = 8 * GB;
const PREFIX = 'curbsense-serve-';

interface Transfer {
  file: FileRef;
  service: Service;
  path: string;
  use: FileUse;
  bytes: number;
}

/** A server that was killed could not remove its own folder. */
function removeAbandoned(): void {
  for (const folder of abandonedIn(tmpdir(), new RegExp(`^${PREFIX}(\\d+)-\\w{6}$`))) {
    // Another user's folder cannot be removed, and is not ours to report.
    rm(folder, { recursive: true }).catch(() => undefined);
  }
}

export class Transfers {
  private readonly folder = mkdtempSync(join(tmpdir(), `${PREFIX}${process.pid}-`));
  private readonly kept = new Map<string, Transfer>();

  constructor() {
    removeAbandoned();
  }

  async receive(service: Service, name: string, bytes: number, content: AsyncIterable<Uint8Array>): Promise<FileRef> {
    if (bytes > MOST_UPLOAD_BYTES)
      throw new UserError(
        `"${name}" is over the ${MOST_UPLOAD_BYTES / GB} GB that a browser may hand over. Import it with the desktop app or the command line, which read it in place.`,
      );
    await this.makeRoom(bytes);
    const { file, path } = this.add(service, name, 'read', bytes);
    try {
      await pipeline(content, createWriteStream(path));
    } catch (error) {
      await this.remove(file.handle);
      throw error;
    }
    return file;
  }

  /** A file for a call to write, which the page then downloads. */
  reserve(service: Service, name: string): FileRef {
    return this.add(service, name, 'write', 0).file;
  }

  download(handle: string): { path: string; name: string } | null {
    const transfer = this.kept.get(handle);
    return transfer?.use === 'write' ? { path: transfer.path, name: transfer.file.name } : null;
  }

  async remove(handle: string): Promise<void> {
    const transfer = this.kept.get(handle);
    if (!transfer) return;
    this.kept.delete(handle);
    transfer.service.revoke(transfer.file);
    await rm(transfer.path, { force: true });
  }

  close(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }

  private add(service: Service, name: string, use: FileUse, bytes: number): Transfer {
    // Of the page's name, only a plain extension reaches the disk.
    const path = join(this.folder, randomUUID() + (/(\.[a-z0-9]{1,10}){1,2}$/i.exec(name)?.[0] ?? ''));
    const transfer = { file: service.grant(path, use, name), service, path, use, bytes };
    this.kept.set(transfer.file.handle, transfer);
    return transfer;
  }

  private async makeRoom(bytes: number): Promise<void> {
    const uploads = [...this.kept.values()].filter(({ use }) => use === 'read');
    let total = uploads.reduce((sum, upload) => sum + upload.bytes, bytes);
    for (const oldest of uploads) {
      if (total <= MOST_KEPT_BYTES) return;
      total -= oldest.bytes;
      await this.remove(oldest.file.handle);
    }
  }
}
