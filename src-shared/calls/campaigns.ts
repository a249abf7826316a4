import type { Campaign } from '../campaign.ts';
import { label, rowId } from '../fields.ts';
import type { Units } from '../money.ts';
import { campaignInput, returns } from './define.ts';

export interface CampaignListing {
  id: number;
  name: string;
  city: string;
  /** ISO 8601, UTC. */
  updatedAt: string;
  lastRunId: number | null;
}

export interface SavedCampaign extends CampaignListing {
  /** As last edited. A draft is kept even while it breaks a rule; check it with `checkCampaign`. */
  settings: Record<string, unknown>;
}

/** What a campaign would face, found without running it. */
export interface CampaignPreview {
  tripsInWindow: number;
  /** The campaign's points in order, then its random tasks. `farFromRoad` ones would stop a run. */
  tasks: { id: string; lon: number; lat: number; random: boolean; dedicatedCost: Units; farFromRoad: boolean }[];
  depots: { lon: number; lat: number; farFromRoad: boolean }[];
}

export const campaignCalls = {
  'campaigns.list': returns<CampaignListing[]>().given({}),
  'campaigns.get': returns<SavedCampaign>().given({ id: rowId }),
  /** A new, unsaved campaign on the city's busiest two hours. */
  'campaigns.template': returns<Campaign>().given({ city: label }),
  /** Without an id, adds a campaign. */
  'campaigns.save': returns<SavedCampaign>().given({ id: rowId.optional(), settings: campaignInput }),
  /** Its runs stay. */
  'campaigns.remove': returns<null>().given({ id: rowId }),
  'campaigns.preview': returns<CampaignPreview>().given({ campaign: campaignInput }),
};
