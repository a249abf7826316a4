/** What the analyst has asked of the auctions so far. It is kept while other views are open. */
import { defineStore } from 'pinia';
import { ref, shallowReactive, shallowRef } from 'vue';
import type { Units } from '../../../src-shared/money.ts';
import type { Audit, RunAudit, RunVerification, Verification } from '../../../src-shared/results/auction.ts';
import type { MatrixOrder } from './matrix-layout.ts';

export type AuctionTab = 'bids' | 'payments' | 'losers' | 'tasks' | 'budget' | 'what-if' | 'checks';

/** A price per km tried in place of a driver's own. Null keeps the driver out. */
export interface TrialBid {
  driver: string;
  bidPerKm: Units | null;
}

/** Names one auction, or with no cycle all those of a run. */
export const subjectKey = (runId: number, cycle?: number): string => `${runId} ${cycle ?? 'all'}`;

export const useInquiry = defineStore('inquiry', () => {
  const tab = ref<AuctionTab>('bids');
  /** Whether the matrix spells out its amounts. Null: where they fit. */
  const amounts = ref<boolean | null>(null);
  const order = ref<MatrixOrder>('near');
  /** Whether the map closes in on the selection. */
  const closeUp = ref(true);
  const trial = shallowRef({ subject: '', bids: [] as TrialBid[] });
  const audits = shallowReactive(new Map<string, Audit | RunAudit>());
  const verifications = shallowReactive(new Map<string, Verification | RunVerification>());

  const bidsOf = (subject: string): TrialBid[] => (trial.value.subject === subject ? trial.value.bids : []);

  function setBids(subject: string, bids: TrialBid[]): void {
    trial.value = { subject, bids };
  }

  return { tab, amounts, order, closeUp, trial, audits, verifications, bidsOf, setBids };
});
