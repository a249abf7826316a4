/** A second thread finds distances beside a large run. Whichever thread finds one, the run is the same. */
import { availableParallelism } from 'node:os';
import { expect, test, vi } from 'vitest';
import { City } from '../../src-main/city/city.ts';
import { randomStream } from '../../src-main/city/random.ts';
import { findDistancesAhead } from '../../src-main/service/runs/second-core.ts';
import { recordRun } from '../../src-main/simulation/run.ts';
import { saveRoads } from '../../src-main/store/cities/imports.ts';
import { loadRunData } from '../../src-main/store/cities/run-data.ts';
import { parseDateTime } from '../../src-shared/time.ts';
import { scratchWorkspace } from '../support/scratch.ts';
import { addTrips, gridRoads, source, TOWN_DATE, townCampaign } from '../support/small-city.ts';

test.skipIf(availableParallelism() < 2)('the other thread finds the rows, and the run is as it is alone', async () => {
  const [db, roads, { below }] = [scratchWorkspace(), gridRoads(40, 40), randomStream(1, 'second core')];
  const trip = () => [parseDateTime(`${TOWN_DATE} 00:00`) + below(86_400), below(1600), below(1600)];
  saveRoads(db, roads, source('large', 'roads.csv'));
  addTrips(db, 'large', roads, Array.from({ length: 8000 }, trip));
  const campaign = townCampaign({ city: 'large', demand: { date: TOWN_DATE, start: '00:00', minutes: 1440 } });
  findDistancesAhead(db, campaign);
  const data = loadRunData(db, campaign);
  await vi.waitFor(() => expect(data.city.distances.knowsTowards(0)).toBe(true), { timeout: 30_000 });
  const [helped, alone] = [data.city, new City(roads, () => [])].map(
    (city) => recordRun(campaign, { ...data, city }).record,
  );
  expect(helped.ledger).not.toEqual([]);
  expect([helped.ledger, helped.earnings]).toEqual([alone.ledger, alone.earnings]);
});
