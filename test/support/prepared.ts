/** Workspaces that are dear to make. The first test file to ask for one makes it, and every file gets a copy. */
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Service } from '../../src-main/service/service.ts';
import { importManhattan } from './real-cities.ts';

/** The demo's morning, with every task auctioned: a long ledger, from a run that takes a moment. */
export const AUCTIONS_CAMPAIGN = {
  name: 'Auctions on a generated city',
  city: 'demo',
  seed: 1,
  demand: {
    date: '2025-03-13',
    start: '08:00',
    minutes: 120,
    requests: 1000,
    historyDates: ['2025-03-10', '2025-03-11', '2025-03-12'],
  },
  fleet: { typeA: 120, typeB: 20 },
  travel: { model: 'learned' },
  mechanism: 'reserve',
  budget: 2000,
  tasks: { random: 80 },
  depots: [{ name: 'Gramercy depot', lon: -73.982, lat: 40.7365 }],
};

const RECIPES = {
  /** The calibrated demo city, and no campaign. */
  'demo-city': { fill: (service) => service.call('app.demoCampaign', {}) },
  /** As after a first start: the demo, under `mix`, and its run. */
  demo: { from: 'demo-city', fill: (service) => service.call('app.welcome', {}) },
  /** `AUCTIONS_CAMPAIGN` as campaign 1, and its run. */
  auctions: {
    from: 'demo-city',
    async fill(service) {
      const { id } = await service.call('campaigns.save', { settings: AUCTIONS_CAMPAIGN });
      await service.call('runs.start', { campaign: AUCTIONS_CAMPAIGN, campaignId: id });
    },
  },
  /** It needs the real data. */
  manhattan: { fill: importManhattan },
};

async function make(name, path) {
  const { from, fill } = RECIPES[name];
  if (from) await copyPrepared(from, path);
  const service = new Service(path);
  try {
    await fill(service);
  } finally {
    await service.close();
  }
}

/** Puts the workspace `name` at `path`, and gives the path. Outside a test run it is made there and then. */
export async function copyPrepared(name, path) {
  if (!process.env.CURBSENSE_TEST_PREPARED) return make(name, path).then(() => path);
  const folder = join(process.env.CURBSENSE_TEST_PREPARED, name);
  const [making, ready, failed] = ['making.curbsense', 'ready.curbsense', 'failed'].map((file) => join(folder, file));
  const isFirst = mkdirSync(folder, { recursive: true }) !== undefined;
  if (isFirst) {
    await make(name, making).then(
      () => renameSync(making, ready),
      (error) => writeFileSync(failed, error.stack),
    );
  }
  while (!existsSync(ready)) {
    if (existsSync(failed)) throw new Error(`Preparing "${name}" failed: ${readFileSync(failed, 'utf8')}`);
    await sleep(50);
  }
  copyFileSync(ready, path);
  return path;
}
