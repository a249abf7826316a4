<script setup lang="ts">
/** Where the vans of a run go, to hand to their crews. */
import { Truck } from '@lucide/vue';
import AsyncState from '../../components/AsyncState.vue';
import EmptyState from '../../components/EmptyState.vue';
import NextStep from '../../components/NextStep.vue';
import ViewPage from '../../components/ViewPage.vue';
import { hasVans } from '../../lib/buying.ts';
import { linkTo, resultsLink } from '../../lib/links.ts';
import { useRunData, useRuns } from '../../stores/runs.ts';
import VanRounds from './VanRounds.vue';

const runs = useRuns();
const run = useRunData('get');
</script>

<template>
  <ViewPage title="Stop lists" lead="Each van’s round, stop by stop, to hand to its crew." needs="run">
    <template #actions>
      <NextStep :to="linkTo('ledger', { run: runs.currentId })">the ledger</NextStep>
    </template>
    <AsyncState v-slot="{ value }" :of="run" what="the stop lists">
      <VanRounds v-if="hasVans(value.campaign)" :run="value" />
      <div v-else class="card grow">
        <EmptyState :icon="Truck" title="No van drove in this run">
          It bought from drivers alone. Your own vans may do the same tasks for less.
          <template #actions>
            <RouterLink class="button" :to="resultsLink(value.summary.runId, 'cheapest')"
              >Find the cheapest way</RouterLink
            >
          </template>
        </EmptyState>
      </div>
    </AsyncState>
  </ViewPage>
</template>
