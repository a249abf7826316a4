<script setup lang="ts">
/** From a run to the cheapest way and, once that is known, to what the analyst hands on: stop lists and the ledger. */
import { computed } from 'vue';
import { figureIn } from '../../../src-shared/results/figures.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import { wayOf } from '../../../src-shared/studies/ways.ts';
import NextStep from '../../components/NextStep.vue';
import { linkTo, resultsLink } from '../../lib/links.ts';
import { useStudies } from './studies.ts';

const { run, part } = defineProps<{ run: Run; part: string }>();

const study = useStudies().ways;

const runId = computed(() => run.summary.runId);
const compared = computed(() => study.resultOf(run));
/** The comparison is under way, or offers to run another way. */
const modest = computed(
  () => part === 'cheapest' && (!compared.value || (compared.value.cheapest ?? '') !== wayOf(run.campaign)),
);
</script>

<template>
  <NextStep v-if="run.summary.tasks === 0" to="/tasks">add tasks</NextStep>
  <NextStep v-else-if="!compared && part !== 'cheapest'" :to="resultsLink(runId, 'cheapest')">cheapest way</NextStep>
  <NextStep v-else-if="figureIn(run.summary, 'vansUsed')" :to="linkTo('rounds', { run: runId })" :modest="modest"
    >stop lists</NextStep
  >
  <NextStep v-else :to="linkTo('ledger', { run: runId })" :modest="modest">the ledger</NextStep>
</template>
