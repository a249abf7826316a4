/** The two grid campaigns from command to stored run, in turns with the first release. */
import { hasData, NO_DATA } from '../support/shared-data.ts';
import { duration, plain } from './measure.ts';
import { beside, bothBuilds, ledgerRow, megabytes } from './released-build.ts';

export default function () {
  if (!hasData) return [plain('The grid campaigns', NO_DATA)];
  const inTurns = bothBuilds();
  const [hours, day] = [inTurns(9, 'grid-2h'), inTurns(3, 'grid-day')];
  return [
    beside('grid-2h, whole process', hours, 'ms', duration, 0.6 * hours.released.ms),
    beside('grid-day, whole process', day, 'ms', duration, day.released.ms / 2),
    beside('grid-day, peak memory', day, 'megabytes', megabytes),
    beside('grid-day, stored', day, 'storedMegabytes', megabytes),
    ledgerRow('Both ledgers', hours, day),
  ];
}
