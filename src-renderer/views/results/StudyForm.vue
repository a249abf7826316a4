<script setup lang="ts">
/** Says what a comparison does, asks for its number of seeds, and starts it. */
import { computed, toRef } from 'vue';
import type { Run } from '../../../src-shared/results/run.ts';
import { MOST_SEEDS } from '../../../src-shared/studies/sweep.ts';
import NumberInput from '../../components/NumberInput.vue';
import PushButton from '../../components/PushButton.vue';
import { countProblem } from '../../lib/typed-number.ts';
import type { Study } from './studies.ts';

const { study, run } = defineProps<{
  study: Pick<Study<unknown>, 'form' | 'isBusy' | 'start' | 'resultOf'>;
  run: Run;
}>();

const seeds = toRef(study.form, 'seeds');
const problem = computed(() => countProblem(seeds.value, MOST_SEEDS));
</script>

<template>
  <form class="ask card row" @submit.prevent="problem || study.start(run)">
    <p class="grow"><slot /></p>
    <span v-if="problem" class="bad small" role="alert">{{ problem }}</span>
    <label for="compared-seeds">Seeds</label>
    <NumberInput id="compared-seeds" v-model="seeds" class="seeds" :aria-invalid="!!problem" />
    <PushButton
      type="submit"
      :variant="study.resultOf(run) ? undefined : 'primary'"
      :disabled="!!problem"
      :busy="study.isBusy()"
      >Compare</PushButton
    >
  </form>
</template>

<style scoped>
.ask {
  --control: 28px;
  flex: none;
  padding: 7px 8px 7px 14px;
}
.seeds {
  width: 64px;
}
</style>
