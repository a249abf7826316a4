/** Campaigns as they are being edited. A run takes its own copy of the settings. */
import type { CampaignListing, SavedCampaign } from '../../src-shared/calls/campaigns.ts';
import { UserError } from '../../src-shared/errors.ts';
import { write, type Workspace } from './workspace.ts';

const LISTING = `id, updated_at updatedAt,
  coalesce(nullif(CAST(settings ->> 'name' AS TEXT), ''), 'Untitled campaign') name,
  coalesce(CAST(settings ->> 'city' AS TEXT), '') city,
  (SELECT max(runs.id) FROM runs WHERE campaign_id = campaigns.id) lastRunId`;

function missing(id: number): UserError {
  return new UserError(`This workspace has no campaign ${id}.`);
}

export function listCampaigns(db: Workspace): CampaignListing[] {
  return db.prepare(`SELECT ${LISTING} FROM campaigns ORDER BY id`).all() as CampaignListing[];
}

export function getCampaign(db: Workspace, id: number): SavedCampaign {
  const row = db.prepare(`SELECT ${LISTING}, settings FROM campaigns WHERE id = ?`).get(id) as
    (CampaignListing & { settings: string }) | undefined;
  if (!row) throw missing(id);
  return { ...row, settings: JSON.parse(row.settings) as Record<string, unknown> };
}

export function saveCampaign(db: Workspace, settings: object, id?: number): SavedCampaign {
  const values = [new Date().toISOString(), JSON.stringify(settings)];
  return write(db, () => {
    if (id !== undefined) {
      db.prepare('UPDATE campaigns SET updated_at = ?, settings = ? WHERE id = ?').run(...values, id);
      return getCampaign(db, id);
    }
    const added = db.prepare('INSERT INTO campaigns (updated_at, settings) VALUES (?, ?)').run(...values);
    return getCampaign(db, Number(added.lastInsertRowid));
  });
}

export function removeCampaign(db: Workspace, id: number): void {
  if (db.prepare('DELETE FROM campaigns WHERE id = ?').run(id).changes === 0) throw missing(id);
}

/** True even if every campaign has since been deleted. */
export function everHadCampaign(db: Workspace): boolean {
  return db.prepare("SELECT 1 FROM sqlite_sequence WHERE name = 'campaigns'").get() !== undefined;
}
