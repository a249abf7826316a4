<script setup lang="ts">
/** The planner's question. */
import { Target } from '@lucide/vue';
import { computed, watch } from 'vue';
import { bridge } from '../../bridge/index.ts';
import CalloutNote from '../../components/CalloutNote.vue';
import EmptyState from '../../components/EmptyState.vue';
import FormField from '../../components/FormField.vue';
import NumberInput from '../../components/NumberInput.vue';
import { hasVans } from '../../lib/buying.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import PlanAnswer from './PlanAnswer.vue';
import { usePlanning } from './store.ts';
import ToolLayout from './ToolLayout.vue';
import { limitProblem, percentProblem } from './typed.ts';

const campaigns = useCampaigns();
const { question, plan } = usePlanning();

const forBudget = computed(() => question.find === 'budget');
const withVans = computed(() => campaigns.campaign !== null && hasVans(campaigns.campaign));
const problems = computed(() => ({
  completion: percentProblem(question.completion),
  confidence: percentProblem(question.confidence),
  maxAddedWait: limitProblem(question.maxAddedWait),
  most: limitProblem(question.most),
}));

// A limit in money is no limit in vehicles.
watch(forBudget, () => (question.most = undefined));

function ask(): void {
  const asked = {
    find: question.find,
    completion: Number(question.completion) / 100,
    confidence: Number(question.confidence) / 100,
    maxAddedWaitSeconds: question.maxAddedWait as number | undefined,
    most: question.most as number | undefined,
  };
  void plan.start((campaign, options) => bridge.call('planning.plan', { campaign, question: asked }, options));
}
</script>

<template>
  <ToolLayout
    title="Your question"
    action="Find the answer"
    :inquiry="plan"
    :valid="Object.values(problems).every((problem) => !problem)"
    :result="plan.answer?.result"
    @submit="ask"
  >
    <template #form>
      <FormField
        v-slot="{ control }"
        label="Find"
        :help="forBudget ? undefined : 'The fleet keeps its size: Type-A vehicles become Type-B.'"
      >
        <select v-model="question.find" class="input" v-bind="control">
          <option value="budget">The smallest budget</option>
          <option value="type-b">The fewest Type-B vehicles</option>
        </select>
      </FormField>
      <FormField
        v-slot="{ control }"
        label="That completes"
        unit="% of the tasks"
        :help="withVans ? 'By drivers and vans together.' : undefined"
        :error="problems.completion"
      >
        <NumberInput v-model="question.completion" v-bind="control" />
      </FormField>
      <FormField
        v-slot="{ control }"
        label="In at least"
        unit="% of runs"
        help="90 is 9 runs out of 10."
        :error="problems.confidence"
      >
        <NumberInput v-model="question.confidence" v-bind="control" />
      </FormField>
      <FormField
        v-slot="{ control }"
        label="Added wait at most"
        unit="s"
        help="Riders’ mean wait, against the same runs with no auctions."
        :error="problems.maxAddedWait"
      >
        <NumberInput v-model="question.maxAddedWait" v-bind="control" placeholder="No limit" />
      </FormField>
      <FormField
        v-slot="{ control }"
        label="Consider up to"
        :unit="forBudget ? campaigns.campaign?.currency : 'vehicles'"
        :error="problems.most"
      >
        <NumberInput
          v-model="question.most"
          v-bind="control"
          :placeholder="forBudget ? 'No limit' : 'The whole fleet'"
        />
      </FormField>
    </template>

    <CalloutNote v-if="campaigns.settings.procurement === 'vans'">
      This campaign buys from its own vans alone, so neither the budget nor the Type-B vehicles change what gets done.
      Sweep the number of vans instead.
    </CalloutNote>
    <PlanAnswer v-if="plan.answer" :plan="plan.answer.result" :asked-of="plan.answer.campaign" />
    <EmptyState v-else class="card" :icon="Target" title="What should you ask for?">
      The planner runs this campaign a few hundred times, finds the least that meets your target, and confirms it on
      seeds that the search did not use. If nothing meets it, it says what stands in the way.
    </EmptyState>
  </ToolLayout>
</template>
