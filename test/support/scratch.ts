/** Folders, files, workspaces and services that last as long as the test file that asked for them. */
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { Service } from '../../src-main/service/service.ts';
import { openWorkspace } from '../../src-main/store/workspace.ts';

const cleanUps = [];

afterAll(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'curbsense-test-'));
  cleanUps.push(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function scratchPath(name = 'workspace.curbsense') {
  return join(scratchFolder(), name);
}

/** Writes text, bytes, or any other value as JSON. */
export function scratchFile(name, content, folder = scratchFolder()) {
  const path = join(folder, name);
  writeFileSync(path, typeof content === 'string' || ArrayBuffer.isView(content) ? content : JSON.stringify(content));
  return path;
}

export function copyOf(workspace) {
  const copy = scratchPath();
  copyFileSync(workspace, copy);
  return copy;
}

export function scratchWorkspace(path = scratchPath()) {
  const db = openWorkspace(path);
  cleanUps.push(() => db.close());
  return db;
}

export function scratchService(path = scratchPath()) {
  const service = new Service(path);
  cleanUps.push(() => service.close());
  return service;
}
