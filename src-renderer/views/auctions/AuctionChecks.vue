<script setup lang="ts">
/** The audit and the GLPK check, of one auction or, without a cycle, of every auction of the run. */
import { CircleAlert, CircleCheck, Download } from '@lucide/vue';
import { computed, ref } from 'vue';
import { useRouter } from 'vue-router';
import type { Deviation } from '../../../src-shared/results/auction.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import { bridge } from '../../bridge/index.ts';
import CalloutNote from '../../components/CalloutNote.vue';
import PushButton from '../../components/PushButton.vue';
import { fileName, formatCount } from '../../lib/format.ts';
import { linkTo } from '../../lib/links.ts';
import { useJobs } from '../../stores/jobs.ts';
import { subjectKey, useInquiry } from './inquiry.ts';

const { run, cycle } = defineProps<{ run: Run; cycle?: number }>();

const PAGE = 20;
const LONGEST_LIMIT_SECONDS = 86_400;
const jobs = useJobs();
const inquiry = useInquiry();
const router = useRouter();

const runId = computed(() => run.summary.runId);
const subject = computed(() => subjectKey(runId.value, cycle));
const named = computed(() => (cycle ? `cycle ${cycle} of run ${runId.value}` : `run ${runId.value}`));
const auditing = computed(() => `Auditing ${named.value}`);
const verifying = computed(() => `Checking ${named.value} with GLPK`);
const audit = computed(() => inquiry.audits.get(subject.value));
const verification = computed(() => inquiry.verifications.get(subject.value));

async function runAudit(): Promise<void> {
  const [key, input] = [subject.value, { runId: runId.value }];
  const found = cycle
    ? await jobs.run(auditing.value, (options) => bridge.call('auctions.audit', { ...input, cycle }, options))
    : await jobs.run(auditing.value, (options) => bridge.call('auctions.auditRun', input, options));
  if (found) inquiry.audits.set(key, found);
}

const timeLimitSeconds = ref(30);
const checked = computed(() => {
  const found = verification.value;
  if (!found) return [];
  return 'cycles' in found
    ? found.cycles.map((each) => ({ ...each.verification, prefix: `Cycle ${each.cycle}: ` }))
    : [{ ...found, prefix: '' }];
});
const mismatches = computed(() =>
  checked.value.flatMap(({ prefix, mismatches: own }) => own.map((text) => prefix + text)),
);
const timedOut = computed(() => checked.value.some((each) => each.timedOut));

async function verify(): Promise<void> {
  if (timedOut.value) timeLimitSeconds.value = Math.min(LONGEST_LIMIT_SECONDS, 10 * timeLimitSeconds.value);
  const [key, input] = [subject.value, { runId: runId.value, timeLimitSeconds: timeLimitSeconds.value }];
  const found = cycle
    ? await jobs.run(verifying.value, (options) => bridge.call('auctions.verify', { ...input, cycle }, options))
    : await jobs.run(verifying.value, (options) => bridge.call('auctions.verifyRun', input, options));
  if (found) inquiry.verifications.set(key, found);
}

function saveProgram(ofCycle: number): Promise<void> {
  return jobs.saveFile('the integer program', fileName(named.value, 'lp'), (target, options) =>
    bridge.call('auctions.exportLp', { runId: runId.value, cycle: ofCycle, target }, options),
  );
}

/** The findings come in this order: budget, payments, false bids. */
const passed = computed(() =>
  audit.value
    ? [audit.value.withinBudget, audit.value.individuallyRational, audit.value.profitableDeviations.length === 0]
    : [],
);
const listed = ref(PAGE);
const deviations = computed(() =>
  (audit.value?.profitableDeviations ?? [])
    .map((found) => ({ cycle: cycle as number, ...found }))
    .sort((a, b) => b.gain - a.gain),
);

async function open({ driver, kind, bidPerKm, cycle: foundIn }: Deviation & { cycle: number }): Promise<void> {
  inquiry.tab = kind === 'price' ? 'what-if' : 'bids';
  inquiry.setBids(subjectKey(runId.value, foundIn), kind === 'price' ? [{ driver, bidPerKm }] : []);
  await router.push(linkTo('auctions', { run: runId.value, cycle: foundIn, driver }));
}
</script>

<template>
  <div class="checks">
    <section aria-label="GLPK check">
      <div class="row">
        <h2 class="grow">Independent solver</h2>
        <PushButton v-if="cycle" variant="quiet" :icon="Download" @click="saveProgram(cycle)">Save as LP</PushButton>
        <PushButton :busy="!!jobs.find(verifying)" @click="verify">{{
          timedOut ? 'Give GLPK longer' : 'Check with GLPK'
        }}</PushButton>
      </div>
      <p v-if="!verification" class="muted">
        GLPK, a general solver, works out the winners and payments again and compares them with the ledger.
      </p>
      <CalloutNote
        v-else
        :tone="verification.verified ? 'good' : mismatches.length > 0 ? 'bad' : 'warn'"
        role="status"
        >{{ verification.sentence }}</CalloutNote
      >
      <p v-for="text in mismatches.slice(0, PAGE)" :key="text" class="bad small">{{ text }}</p>
    </section>
    <section aria-label="Audit">
      <div class="row">
        <h2 class="grow">Audit</h2>
        <PushButton :busy="!!jobs.find(auditing)" @click="runAudit">Run the audit</PushButton>
      </div>
      <p v-if="!audit" class="muted">
        Checks that the budget held and no winner was underpaid, then searches for false bids by which a driver could
        have gained.
      </p>
      <template v-else>
        <div class="findings" role="status">
          <p v-for="(finding, at) in audit.findings" :key="at">
            <CircleCheck v-if="passed[at]" :size="15" class="good" />
            <CircleAlert v-else :size="15" class="warn" />
            {{ finding }}
          </p>
        </div>
        <p v-if="deviations.length === 0" class="muted small">
          A search that finds no gain does not prove that there is none.
        </p>
        <ul v-else aria-label="Gains from false bids, largest first">
          <li v-for="(found, at) in deviations.slice(0, listed)" :key="at" class="row small">
            <span class="grow"
              ><span v-if="!cycle" class="muted">Cycle {{ found.cycle }}: </span>{{ found.sentence }}</span
            >
            <PushButton @click="open(found)">{{ found.kind === 'price' ? 'Try it' : 'Show' }}</PushButton>
          </li>
        </ul>
        <PushButton v-if="deviations.length > listed" variant="quiet" @click="listed *= 3">
          Show more of the {{ formatCount(deviations.length) }}
        </PushButton>
      </template>
    </section>
  </div>
</template>

<style scoped>
section {
  --control: 26px;
  display: grid;
  gap: 7px;
  padding: 10px 14px 12px;
  overflow-wrap: anywhere;
}
section + section {
  border-top: 1px solid var(--border);
}
.findings p {
  display: flex;
  gap: 8px;
  padding: 2px 0;
}
.findings svg {
  margin-top: 2px;
}
ul {
  margin: 0;
  padding: 0;
}
li {
  --control: 22px;
  padding: 5px 0;
  border-top: 1px solid var(--border);
}
</style>
