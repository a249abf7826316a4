<script setup lang="ts">
/** Asks how many gaps to turn into tasks, and where. */
import { computed, ref, watch } from 'vue';
import { USUAL_GAPS } from '../../../../src-shared/calls/coverage.ts';
import { MOST_TASKS } from '../../../../src-shared/campaign/campaign.ts';
import { money } from '../../../../src-shared/fields.ts';
import type { Run } from '../../../../src-shared/results/run.ts';
import CalloutNote from '../../../components/CalloutNote.vue';
import FormField from '../../../components/FormField.vue';
import ModalDialog from '../../../components/ModalDialog.vue';
import NumberInput from '../../../components/NumberInput.vue';
import PushButton from '../../../components/PushButton.vue';
import { counted, formatMoney, formatPercent } from '../../../lib/format.ts';
import { countProblem } from '../../../lib/typed-number.ts';
import { useCoverage } from './store.ts';

const { run, enough, zoneId } = defineProps<{
  run: Run;
  enough: number;
  zones: { id: string; name: string; share: number }[];
  /** The zone that starts ticked. */
  zoneId?: string;
}>();
const emit = defineEmits<{ close: [] }>();

const coverage = useCoverage();
const max = ref<number | string | undefined>(USUAL_GAPS);
const { budget, tasks } = run.summary;
const perTask = tasks > 0 && run.campaign.procurement !== 'vans' ? budget / tasks : 0;
const suggested = computed(() => Math.round(perTask * Number(max.value)) || 0);
const extraBudget = ref<number | string | undefined>(suggested.value);
// It follows the number of tasks until the analyst types another amount.
watch(suggested, (now, before) => extraBudget.value === before && (extraBudget.value = now));
const chosen = ref(zoneId === undefined ? [] : [zoneId]);
const maxProblem = computed(() => countProblem(max.value, MOST_TASKS));
const budgetProblem = computed(() =>
  money.safeParse(extraBudget.value ?? 0).success ? null : 'Must be 0 or more, with at most two decimals.',
);

function submit(): void {
  if (maxProblem.value || budgetProblem.value) return;
  const order = { max: Number(max.value), zones: [...chosen.value], extraBudget: Number(extraBudget.value ?? 0) };
  void coverage.addGaps(run, enough, order);
  emit('close');
}
</script>

<template>
  <ModalDialog
    title="Turn gaps into tasks"
    description="Adds the points to which a drive would pass most uncovered street. They are judged on the history dates, not on this run’s day."
    :width="500"
    @close="emit('close')"
    @submit="submit"
  >
    <div class="tiles">
      <FormField v-slot="{ control }" label="Most tasks to add" :error="maxProblem">
        <NumberInput v-model="max" v-bind="control" />
      </FormField>
      <FormField
        v-slot="{ control }"
        label="Add to the budget"
        :unit="run.summary.currency"
        :help="`This run had ${formatMoney(budget)} for ${counted(tasks, 'task')}, and left ${formatMoney(run.summary.remainingBudget)}.`"
        :error="budgetProblem"
      >
        <NumberInput v-model="extraBudget" v-bind="control" />
      </FormField>
    </div>
    <fieldset v-if="zones.length > 0">
      <legend>
        <strong>Only within these zones</strong>
        <span class="muted small">{{
          chosen.length > 0 ? counted(chosen.length, 'zone') : 'None ticked: the whole city'
        }}</span>
      </legend>
      <div class="zones card scroll">
        <label v-for="zone in zones" :key="zone.id" class="check">
          <input v-model="chosen" type="checkbox" :value="zone.id" />
          <span class="grow clip">{{ zone.name }}</span>
          <span class="muted number">{{ formatPercent(zone.share) }} covered</span>
        </label>
      </div>
    </fieldset>
    <CalloutNote v-if="!coverage.isAsRun(run)">
      No open campaign has this run’s settings, so the tasks go into a new one that does.
    </CalloutNote>
    <template #actions><PushButton variant="primary" type="submit">Add the tasks</PushButton></template>
  </ModalDialog>
</template>

<style scoped>
legend {
  display: flex;
  align-items: baseline;
  gap: 8px;
  padding: 0 0 4px;
}
.zones {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  max-height: 190px;
  padding: 8px 10px;
}
</style>
