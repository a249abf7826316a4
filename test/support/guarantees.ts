import { expect } from 'vitest';
import { auditAuction } from '../../src-main/auction/checks/audit.ts';
import { loadGlpk } from '../../src-main/auction/checks/glpk.ts';
import { verifyAuction } from '../../src-main/auction/checks/verify.ts';

/** Every auction of a run that sold anything is within budget, underpays nobody, rewards no lie, and agrees with GLPK. */
export async function expectGuarantees({ auctions }) {
  const glpk = await loadGlpk();
  for (const { auction, outcome } of auctions.filter((held) => held.outcome.awards.length > 0)) {
    const clean = { withinBudget: true, individuallyRational: true, profitableDeviations: [] };
    expect(auditAuction(auction, outcome)).toMatchObject(clean);
    expect(verifyAuction(glpk, auction, outcome, 60).verified).toBe(true);
  }
}
