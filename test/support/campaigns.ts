/** The campaigns of test/campaigns, which tests, benchmarks and the manual's figures share. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const campaignFile = (name) => join(import.meta.dirname, '../campaigns', `${name}.json`);
export const readCampaign = (name) => JSON.parse(readFileSync(campaignFile(name), 'utf8'));
