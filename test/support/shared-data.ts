/** The real data, read in place. It is not part of the project; docs/testing.md lists its files. */
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');

const DATA = resolve(ROOT, process.env.CURBSENSE_DATA ?? '../shared/data');

export const hasData = existsSync(join(DATA, 'manhattan'));
export const NO_DATA = 'The real data is absent; point CURBSENSE_DATA at it.';

export const dataFile = (name) => join(DATA, name);

/** A file beside the data folder, such as `auction-cases.json`. */
export const sharedFile = (name) => join(DATA, '..', name);

/** Call first in a test, with its context, to skip it with the reason where the data is absent. */
export function needsData(context) {
  context.skip(!hasData, NO_DATA);
}

/** Auctions with their right awards. Skips the test where their file is absent. */
export function referenceAuctions(context) {
  const file = sharedFile('auction-cases.json');
  context.skip(!existsSync(file), 'auction-cases.json is not beside the real data.');
  return JSON.parse(readFileSync(file, 'utf8'));
}
