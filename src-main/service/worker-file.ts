import { extname } from 'node:path';

/** The URL of a worker entry that lies beside this module: in this folder as source, or in the build's one folder. */
export function workerFile(name: string): string {
  const here = import.meta.url;
  return new URL(name + extname(here), here).href;
}
