/** With `CURBSENSE_TEST_BUILT`, stands in for the service's `worker-file.ts`: a built worker starts far sooner. */
import { basename } from 'node:path';

export const workerFile = (entry) => new URL(`../../out/main/${basename(entry)}.js`, import.meta.url).href;
