import type { appCalls } from '../../../src-shared/calls/app.ts';
import { parseCampaign } from '../../../src-shared/campaign/campaign-rules.ts';
import { VERSION } from '../../../src-shared/version.ts';
import { MECHANISMS } from '../../auction/mechanisms/index.ts';
import { FIGURES } from '../../simulation/measures/index.ts';
import { everHadCampaign, saveCampaign } from '../../store/campaigns.ts';
import { saveRun } from '../../store/runs/save-run.ts';
import { write } from '../../store/workspace.ts';
import type { Handlers } from '../context.ts';
import { performRun } from '../runs/running.ts';

export const handlers: Handlers<typeof appCalls> = {
  'app.info': (_, { workspacePath }) => ({
    version: VERSION,
    workspace: workspacePath,
    mechanisms: MECHANISMS.map((mechanism) => mechanism.info),
    figures: FIGURES,
  }),

  async 'app.welcome'(_, context) {
    const { db, progress } = context;
    if (db.readonly || everHadCampaign(db)) return { created: false };
    const { DEMO_CAMPAIGN, ensureDemoCity } = await import('../runs/demo.ts');
    progress('Generating the demo city');
    ensureDemoCity(db);
    const campaign = parseCampaign(DEMO_CAMPAIGN);
    const run = performRun(context, campaign);
    return write(db, () => {
      // Another window may have got there first.
      if (everHadCampaign(db)) return { created: false };
      saveRun(db, { ...run, campaignId: saveCampaign(db, campaign).id, parent: null });
      return { created: true };
    });
  },

  async 'app.demoCampaign'(_, { db }) {
    const { DEMO_CAMPAIGN, ensureDemoCity } = await import('../runs/demo.ts');
    ensureDemoCity(db);
    return DEMO_CAMPAIGN;
  },
};
