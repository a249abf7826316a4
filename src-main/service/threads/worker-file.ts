import { basename } from 'node:path';

/** The URL of a worker's entry, named by its path under `service`. The build puts every entry in one folder. */
export function workerFile(entry: string): string {
  const here = import.meta.url;
  return new URL(here.endsWith('.ts') ? `../${entry}.ts` : `${basename(entry)}.js`, here).href;
}
