/** The grid's day on 30 dates in one run, in turns with the first release. */
import { hasData, NO_DATA } from '../support/shared-data.ts';
import { duration, plain } from './measure.ts';
import { beside, bothBuilds, ledgerRow, megabytes } from './released-build.ts';

const DATES = 30;

export default function () {
  if (!hasData) return [plain('30 dates', NO_DATA)];
  const month = bothBuilds(DATES)(3, 'grid-day', { 'demand.minutes': DATES * 1440 });
  return [
    beside('30 dates, whole process', month, 'ms', duration, month.released.ms / 2),
    beside('30 dates, peak memory', month, 'megabytes', megabytes, 700),
    beside('30 dates, stored', month, 'storedMegabytes', megabytes, 100),
    ledgerRow('30 dates, ledger', month),
  ];
}
