import { expect, test } from 'vitest';
import { measureRun } from '../../src-main/simulation/run.ts';
import { loadRunData } from '../../src-main/store/cities/run-data.ts';
import { parseCampaign } from '../../src-shared/campaign/campaign-rules.ts';
import { withSettings } from '../../src-shared/campaign/settings.ts';
import { campaignFile, readCampaign } from '../support/campaigns.ts';
import { cliJson } from '../support/cli.ts';
import { total } from '../support/exhaustive.ts';
import { copyPrepared } from '../support/prepared.ts';
import { scratchPath, scratchService, scratchWorkspace } from '../support/scratch.ts';
import { seeds } from '../support/seeds.ts';
import { MECHANISM_NAMES } from '../support/settled.ts';
import { hasData, needsData } from '../support/shared-data.ts';

const path = scratchPath();
if (hasData) await copyPrepared('manhattan', path);
const db = scratchWorkspace(path);
const service = scratchService(path);
const paperLow = (changes) => parseCampaign(withSettings(readCampaign('paper-low'), changes));

// Means of 40 seeds by an independent implementation: wait, match rate, surplus, and earnings of Type-A and Type-B.
test.for([
  [{}, [93, 0.977, 2377, 66, 134]],
  [{ 'fleet.typeA': 100, 'fleet.typeB': 40 }, [95, 0.974, 2505, 68, 93]],
  [{ 'bids.min': 5, 'bids.max': 7 }, [93, 0.978, 1495, 66, 142]],
  [{ 'demand.requests': 2000 }, [127, 0.957, 2299, 129, 182]],
  [{ 'demand.requests': 2000, 'release.minIdleDrivers': 9 }, [123, 0.961, 623, 124, 152]],
  [{ mechanism: 'vcg-forced' }, [93, 0.977, 1309, 66, 187]],
  [{ mechanism: 'vcg' }, [93, 0.976, 1310, 66, 183]],
  [{ mechanism: 'reserve' }, [93, 0.976, 2663, 66, 116]],
])('the paper’s campaign with %j agrees with an independent implementation', ([changes, expected], context) => {
  needsData(context);
  const data = loadRunData(db, paperLow(changes));
  const runs = seeds(40).map((seed) => measureRun(paperLow({ ...changes, seed }), data).metrics());
  const [wait, matched, surplus, typeA, typeB] = expected;
  const gap = (name, figure) => Math.abs(total(runs, (run) => run[name]) / runs.length - figure);
  expect(gap('matchRate', matched)).toBeLessThan(0.01);
  expect(gap('socialSurplus', surplus)).toBeLessThan(200);
  expect(gap('meanWaitSeconds', wait)).toBeLessThan(wait / 10);
  expect(gap('meanEarningsTypeA', typeA)).toBeLessThan(typeA / 10);
  expect(gap('meanEarningsTypeB', typeB)).toBeLessThan(typeB / 10);
});

test.for(MECHANISM_NAMES)(
  'it runs from the command line under %s, and GLPK confirms every auction',
  async (mechanism, context) => {
    needsData(context);
    const { runId, auctions } = await cliJson(path, [
      'run',
      campaignFile('paper-low'),
      '--set',
      `mechanism=${mechanism}`,
    ]);
    const { verified, cycles } = await service.call('auctions.verifyRun', { runId, timeLimitSeconds: 600 });
    expect(auctions).toBeGreaterThan(5);
    expect(cycles).toHaveLength(auctions);
    expect(verified).toBe(true);
    if (mechanism === 'reserve' || mechanism === 'vcg') {
      expect(await service.call('auctions.auditRun', { runId })).toMatchObject({
        individuallyRational: true,
        profitableDeviations: [],
      });
    }
  },
);
