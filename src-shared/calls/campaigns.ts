import type { Campaign } from '../campaign/campaign.ts';
import { date, label, rowId } from '../fields.ts';
import type { WithMessages } from '../messages.ts';
import type { Units } from '../money.ts';
import { campaignInput, fileRef, returns } from './define.ts';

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

export interface NewCampaign extends WithMessages {
  campaign: Campaign;
  /** Where the city’s data did not allow the street’s settings. */
  notes: string[];
}

export const campaignCalls = {
  'campaigns.list': returns<CampaignListing[]>().given({}),
  'campaigns.get': returns<SavedCampaign>().given({ id: rowId }),
  /** A new, unsaved campaign on the city's busiest two hours, with the paper’s settings. */
  'campaigns.template': returns<Campaign>().given({ city: label }),
  /** The same with the street’s settings, as far as the data allows. It is also written to `target`, if given. */
  'campaigns.new': returns<NewCampaign>().given({ city: label, date: date.optional(), target: fileRef.optional() }),
  /** Without an id, adds a campaign. */
  'campaigns.save': returns<SavedCampaign>().given({ id: rowId.optional(), settings: campaignInput }),
  /** Its runs stay. */
  'campaigns.remove': returns<null>().given({ id: rowId }),
  'campaigns.preview': returns<CampaignPreview>().given({ campaign: campaignInput }),
};
