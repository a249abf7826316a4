/** The real data, read in place. It is not part of the project. */
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');

const DATA = resolve(ROOT, process.env.CURBSENSE_DATA ?? '../shared/data');

export const hasData = existsSync(join(DATA, 'manhattan'));
export const NO_DATA = 'The real data is absent; point CURBSENSE_DATA at it.';

export const dataFile = (name) => join(DATA, name);

/** A file beside the data folder, such as `campaigns/paper-low.json`. */
export const sharedFile = (name) => join(DATA, '..', name);

/** Call first in a test, with its context, to skip it with the reason where the data is absent. */
export function needsData(context) {
  context.skip(!hasData, NO_DATA);
}
