<script setup lang="ts">
/** Where the operator picks a kind of change, sees what is planned, and then goes on. */
import { Play } from '@lucide/vue';
import { computed } from 'vue';
import { sumUnits } from '../../../src-shared/money.ts';
import type { CycleInfo, Run, RunTask } from '../../../src-shared/results/run.ts';
import { listed } from '../../../src-shared/text.ts';
import { bridge } from '../../bridge/index.ts';
import FormField from '../../components/FormField.vue';
import NumberInput from '../../components/NumberInput.vue';
import PushButton from '../../components/PushButton.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import { describeAction } from '../../lib/action-words.ts';
import { clockAt, counted, formatCount, formatMoney } from '../../lib/format.ts';
import { useResource } from '../../lib/resource.ts';
import { useRuns } from '../../stores/runs.ts';
import OrdersTool from './OrdersTool.vue';
import ReleaseTool from './ReleaseTool.vue';
import type { Changes, ChangeTool } from './changes.ts';
import { openingBudget } from './moment.ts';

const { run, cycle } = defineProps<{ run: Run; tasks: RunTask[]; cycle: CycleInfo }>();
const changes = defineModel<Changes>('changes', { required: true });
const tool = defineModel<ChangeTool>('tool', { required: true });
const selected = defineModel<string | null>('task', { required: true });
const emit = defineEmits<{ apply: []; cancel: []; scattered: [] }>();

const runs = useRuns();

const TOOLS = [
  { value: 'release', label: 'Release' },
  { value: 'orders', label: 'Hold, withdraw' },
  { value: 'budget', label: 'Budget' },
] as const;

const preview = useResource(
  () => (changes.value.added.length > 0 ? changes.value.added.map(({ lon, lat }) => ({ lon, lat })) : null),
  (points, options) =>
    bridge.call('campaigns.preview', { campaign: { ...run.campaign, tasks: { points }, actions: [] } }, options),
);
const offRoad = computed(() => preview.value?.tasks.filter(({ farFromRoad }) => farFromRoad).length ?? 0);

const budgetAfter = computed(() =>
  sumUnits([openingBudget(cycle), changes.value.budgetError ? 0 : Number(changes.value.budgetChange ?? 0)]),
);
const later = computed(() =>
  run.campaign.actions
    .filter((action) => action.cycle > cycle.cycle)
    .map((action) => `${describeAction(action)} in cycle ${action.cycle}`),
);
const obstacle = computed(() => {
  if (offRoad.value > 0) return `${counted(offRoad.value, 'new task is', 'new tasks are')} too far from a road.`;
  return changes.value.budgetError ? 'Correct the change of budget.' : null;
});
</script>

<template>
  <section class="changes card" aria-label="Intervene">
    <div class="part">
      <h2>
        Change the campaign from cycle {{ formatCount(cycle.cycle) }}, {{ clockAt(run.campaign, cycle.startSeconds) }}
      </h2>
      <SegmentedControl v-model="tool" label="Kind of change" :options="TOOLS" />
    </div>

    <!-- These two stay mounted, so that what is typed in one outlasts a look at another. -->
    <ReleaseTool
      :shown="tool === 'release'"
      :changes="changes"
      :run="run"
      :tasks="tasks"
      :cycle="cycle.cycle"
      :preview="preview"
      @scattered="emit('scattered')"
    />
    <OrdersTool v-model:task="selected" :shown="tool === 'orders'" :changes="changes" :tasks="tasks" />
    <div v-if="tool === 'budget'" class="part budget grow scroll">
      <FormField
        v-slot="{ control }"
        label="Change of budget"
        :unit="run.campaign.currency"
        help="A negative amount takes money out."
        :error="changes.budgetError"
      >
        <NumberInput v-bind="control" v-model="changes.budgetChange" placeholder="0.00" />
      </FormField>
      <dl class="facts">
        <dt>Left at this cycle</dt>
        <dd>{{ formatMoney(openingBudget(cycle)) }}</dd>
        <dt>With the change</dt>
        <dd>
          <strong>{{ formatMoney(budgetAfter) }}</strong>
        </dd>
      </dl>
    </div>

    <div class="part foot">
      <p class="small" role="status">
        <span v-if="obstacle" class="bad">{{ obstacle }}</span>
        <strong v-else-if="changes.actions.length > 0"
          >Planned: {{ changes.actions.map(describeAction).join(', ') }}.</strong
        >
        <span class="muted">
          Earlier cycles stay as they were, and run {{ run.summary.runId }} is kept.
          <template v-if="later.length > 0">Its later changes are made too: {{ listed(later, 3) }}.</template>
        </span>
      </p>
      <div class="row">
        <PushButton @click="emit('cancel')">Cancel</PushButton>
        <PushButton
          class="go"
          variant="primary"
          :icon="Play"
          :busy="runs.running"
          :disabled="changes.actions.length === 0 || !!obstacle"
          @click="emit('apply')"
        >
          Go on as a new run
        </PushButton>
      </div>
    </div>
  </section>
</template>

<style scoped>
.changes {
  display: flex;
  flex-direction: column;
  min-height: 0;
  overflow: hidden;
  border-color: var(--accent);
}
.part {
  --control: 28px;
  display: grid;
  align-content: start;
  gap: 8px;
  padding: 10px 12px;
}
.part:first-child {
  padding-bottom: 8px;
}
.budget {
  gap: 16px;
  margin-top: 2px;
  border-top: 1px solid var(--border);
}
.foot {
  border-top: 1px solid var(--border);
}
.foot p > * {
  display: block;
}
.go {
  flex: 1;
}
</style>
