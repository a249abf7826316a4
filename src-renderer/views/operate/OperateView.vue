<script setup lang="ts">
/** Replays a run, and lets the operator change its course. */
import { GitBranch, Hand } from '@lucide/vue';
import { computed, onScopeDispose, ref, useTemplateRef, watch } from 'vue';
import AsyncState from '../../components/AsyncState.vue';
import CalloutNote from '../../components/CalloutNote.vue';
import PushButton from '../../components/PushButton.vue';
import ViewPage from '../../components/ViewPage.vue';
import { describeAction } from '../../lib/action-words.ts';
import { comparisonLink } from '../../lib/links.ts';
import { useRunData, useRuns } from '../../stores/runs.ts';
import OperateStage from './OperateStage.vue';
import { useStage } from './playback.ts';

const runs = useRuns();
const stage = useStage();
const run = useRunData('get');
const cycles = useRunData('cycles');
const tasks = useRunData('tasks');
const city = useRunData('map');
const intervening = ref(false);
const intervene = useTemplateRef('intervene');

const changed = computed(() =>
  run.value?.campaign.actions
    .filter(({ cycle }) => cycle === run.value?.parent?.cycle)
    .map(describeAction)
    .join(', '),
);

watch(
  () => runs.currentId,
  () => (intervening.value = false),
);
// The panel that had the focus is about to go.
watch(intervening, (on) => {
  if (!on && document.activeElement?.closest('main, body:not(:focus-within)')) intervene.value?.$el.focus();
});
onScopeDispose(() => (stage.playing = false));
</script>

<template>
  <ViewPage title="Operate" lead="Watch the run unfold. Pause at any cycle to change its course." needs="run">
    <template #actions>
      <PushButton
        ref="intervene"
        :icon="Hand"
        :aria-pressed="intervening"
        title="Pause, and release, hold or withdraw tasks or change the budget"
        @click="intervening = !intervening && run.value !== null"
      >
        Intervene
      </PushButton>
    </template>
    <AsyncState v-slot="{ value }" :of="run" :also="[cycles, tasks, city]" what="the run">
      <CalloutNote v-if="value.parent && !intervening">
        This is run {{ value.parent.runId }} changed at cycle {{ value.parent.cycle }}: {{ changed }}.
        <template v-if="runs.listing(value.parent.runId)" #actions>
          <RouterLink class="row" :to="comparisonLink(value.summary.runId, [value.parent.runId])">
            <GitBranch :size="14" />Compare with run {{ value.parent.runId }}
          </RouterLink>
        </template>
      </CalloutNote>
      <OperateStage
        :key="value.summary.runId"
        v-model:intervening="intervening"
        :run="value"
        :cycles="cycles.value!"
        :tasks="tasks.value!"
        :city="city.value!"
      />
    </AsyncState>
  </ViewPage>
</template>
