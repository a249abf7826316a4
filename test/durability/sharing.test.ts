/** Several programs on one workspace, and several jobs in one program. */
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { listRuns } from '../../src-main/store/runs/runs.ts';
import { cliJson } from '../support/cli.ts';
import { copyOf, scratchFile, scratchPath, scratchService, scratchWorkspace } from '../support/scratch.ts';
import { townCampaign } from '../support/small-city.ts';
import { contentOf, runNode, script, townWorkspace } from './harness.ts';

const base = townWorkspace();

test('the console’s service and two command lines store runs at once', async () => {
  const path = copyOf(base);
  const service = scratchService(path);
  const file = scratchFile('campaign.json', JSON.stringify(townCampaign()));
  let running = true;
  const commands = Promise.all([2, 3].map((seed) => cliJson(path, ['run', file, '--set', `seed=${seed}`]))).finally(
    () => (running = false),
  );
  const summaries = [];
  while (running)
    summaries.push(await service.call('runs.start', { campaign: townCampaign({ seed: 10 + summaries.length }) }));
  summaries.push(...(await commands));

  const listed = (await service.call('runs.list', {})).map(({ summary }) => summary);
  expect(listed.slice(0, -1)).toEqual(summaries.toSorted((a, b) => b.runId - a.runId));
  expect(await service.call('workspace.check', {})).toMatchObject({ sound: true, runs: summaries.length + 1 });
});

test('while another program writes, readers go on and writers wait their turn', async () => {
  const path = copyOf(base);
  const db = scratchWorkspace(path).exec('BEGIN IMMEDIATE');
  const service = scratchService(path);
  const saved = service.call('campaigns.save', { settings: { name: 'Patient' } });
  expect(await service.call('runs.list', {})).toHaveLength(1);
  expect(await Promise.race([saved, sleep(200, 'waiting')])).toBe('waiting');
  db.exec('COMMIT');
  expect(await saved).toMatchObject({ name: 'Patient' });
});

test('several programs may make the same new workspace at once', async () => {
  const path = scratchPath();
  const ends = await Promise.all([1, 2, 3, 4, 5].map(() => runNode([script('open.ts'), path])));
  for (const { end, stderr } of ends) expect(end, stderr).toBe(0);
  expect(contentOf(path)).toHaveProperty('runs');
});

test.each([
  ['thread exits', 'The worker for this job stopped'],
  ['memory runs out', 'The job ran out of memory'],
])(
  'a worker that crashes while it holds the write lock (%s) fails its job and nothing else',
  async (crash, message) => {
    const path = copyOf(base);
    const { end, stdout, stderr } = await runNode(
      ['--max-old-space-size=100', '--max-semi-space-size=2', script('crashing-host.ts'), path, crash],
      { crash: true },
    );
    expect(end, stderr).toBe(0);
    expect(JSON.parse(stdout)).toEqual(['before', expect.stringContaining(message), 'beside', 'after']);
    const names = listRuns(scratchWorkspace(path)).map(({ summary }) => summary.name);
    expect(names.sort()).toEqual(['Town', 'after', 'before', 'beside']);
  },
);
