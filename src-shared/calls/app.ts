import type { MechanismInfo } from '../results/auction.ts';
import type { Figure } from '../results/figures.ts';
import { returns } from './define.ts';

export interface AppInfo {
  version: string;
  workspace: string;
  mechanisms: MechanismInfo[];
  /** Every figure that a run can have. */
  figures: readonly Figure[];
}

export const appCalls = {
  'app.info': returns<AppInfo>().given({}),
  /** Gives a workspace that never held a campaign the demo city and the demo campaign, already run. */
  'app.welcome': returns<{ created: boolean }>().given({}),
  /** The demo campaign. Its city is generated if the workspace lacks it. */
  'app.demoCampaign': returns<Record<string, unknown>>().given({}),
};
