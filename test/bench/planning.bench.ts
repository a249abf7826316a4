/** Tables 3 and 4 of the paper on Manhattan, from the command line, with no run resumed. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Service } from '../../src-main/service/service.ts';
import { cliJson } from '../support/cli.ts';
import { importManhattan } from '../support/real-cities.ts';
import { hasData, NO_DATA, sharedFile } from '../support/shared-data.ts';

const WORK = 'Tables 3 and 4';

export default async function () {
  if (!hasData) return [{ work: WORK, measured: NO_DATA, target: 'under 10 s', met: null }];
  const folder = mkdtempSync(join(tmpdir(), 'curbsense-bench-'));
  const workspace = join(folder, 'workspace.curbsense');
  const campaign = sharedFile('campaigns/paper-low.json');
  async function timed(...args) {
    const began = performance.now();
    const result = await cliJson(workspace, [...args, '--fresh']);
    return { result, seconds: (performance.now() - began) / 1000 };
  }
  try {
    const service = new Service(workspace);
    await importManhattan(service).finally(() => service.close());
    const two = await timed('reproduce', campaign, '--only', 'bids', '--workers', 2);
    const one = await timed('reproduce', campaign, '--only', 'bids', '--workers', 1);
    const plan = await timed('plan', campaign, '--completion', 0.85, '--confidence', 0.9, '--workers', 2);
    const runs = two.result.experiments[0].cells.reduce((sum, cell) => sum + cell.runs, 0);
    const same = JSON.stringify(one.result) === JSON.stringify(two.result);
    return [
      {
        work: `${WORK}, ${runs} runs, two workers`,
        measured: `${two.seconds.toFixed(1)} s`,
        target: 'under 10 s',
        met: two.seconds < 10,
      },
      {
        work: 'The same with one worker',
        measured: `${one.seconds.toFixed(1)} s, ${(one.seconds / two.seconds).toFixed(2)} times as long`,
        target: 'the same figures',
        met: same,
      },
      { work: 'The smallest budget, two workers', measured: `${plan.seconds.toFixed(1)} s`, target: '', met: null },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
