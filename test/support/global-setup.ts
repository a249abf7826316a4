/** Gives a test run the folder in which its files share prepared workspaces. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setUp() {
  const folder = mkdtempSync(join(tmpdir(), 'curbsense-prepared-'));
  process.env.CURBSENSE_TEST_PREPARED = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
