<script setup lang="ts">
/** Runs the open campaign, or leads to what stops it from running. */
import { Play } from '@lucide/vue';
import { nextTick, watch } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import { listSettings } from '../../src-shared/campaign/settings.ts';
import { figureIn } from '../../src-shared/results/figures.ts';
import { tasksDone } from '../lib/buying.ts';
import { counted, formatCount, formatMoney } from '../lib/format.ts';
import { linkTo } from '../lib/links.ts';
import { useShortcuts } from '../lib/shortcuts.ts';
import { useCampaigns } from '../stores/campaigns.ts';
import { useNotices } from '../stores/notices.ts';
import { useRuns } from '../stores/runs.ts';
import PushButton from './PushButton.vue';

const {
  label = 'Run',
  shortcut,
  onward,
} = defineProps<{
  label?: string;
  shortcut?: boolean;
  /** Gives way to the view's own next step. */
  modest?: boolean;
  /** Goes on to the results. */
  onward?: boolean;
}>();

const CANNOT_RUN = 'The campaign cannot run yet';

const campaigns = useCampaigns();
const runs = useRuns();
const notices = useNotices();
const route = useRoute();
const router = useRouter();

async function run(): Promise<void> {
  if (runs.running || campaigns.currentId === null) return;
  const [problem] = campaigns.problems;
  if (problem) {
    const onMap = /^(tasks\.points|depots)/.test(problem.path);
    const field =
      listSettings().find(({ path }) => path === problem.path)?.label ?? (onMap ? 'A task or depot' : problem.path);
    notices.fail(CANNOT_RUN, `${field}: ${problem.message}`);
    await router.push(linkTo(onMap ? 'tasks' : 'campaign'));
    await nextTick();
    document.querySelector<HTMLElement>('main [aria-invalid=true]')?.focus();
    return;
  }
  const from = route.name;
  const summary = await runs.start();
  if (!summary) return;
  if (onward && route.name === from && runs.currentId === summary.runId)
    await router.push(linkTo('results', { run: summary.runId }));
  const { runId, tasks, spent, remainingBudget, currency, warnings } = summary;
  const [totalCost, byVan = 0] = ['totalCost', 'tasksByVan'].map((name) => figureIn(summary, name));
  const bought = totalCost === undefined ? 'done' : `done, ${formatCount(byVan)} of them by van,`;
  const outcome = `${formatCount(tasksDone(summary))} of ${counted(tasks, 'task')} ${bought} for ${formatMoney(totalCost ?? spent)} ${currency}.`;
  const deficit = remainingBudget < 0 ? [`The payments are ${formatMoney(-remainingBudget)} over budget.`] : [];
  const notes = [...deficit, ...(warnings.length > 0 ? [`Results has ${counted(warnings.length, 'warning')}.`] : [])];
  notices.tell(`Run ${runId} is ready`, {
    tone: notes.length > 0 ? 'warn' : 'good',
    detail: [outcome, ...notes].join(' '),
    link:
      route.name === 'results' && runs.currentId === runId
        ? undefined
        : { label: 'See the results', to: linkTo('results', { run: runId }) },
  });
}

watch(
  () => campaigns.problems.length === 0,
  (runnable) => runnable && notices.withdraw(CANNOT_RUN),
);
if (shortcut) useShortcuts({ 'Ctrl+Enter': run });
</script>

<template>
  <PushButton
    :variant="modest ? undefined : 'primary'"
    :icon="Play"
    :busy="runs.running"
    :disabled="campaigns.currentId === null"
    title="Simulate the campaign as it is set now (Ctrl+Enter)"
    @click="run"
  >
    {{ label }}
  </PushButton>
</template>
