<script setup lang="ts">
/** The planner's answer, the evidence for it, and the button that applies it. */
import { Check } from '@lucide/vue';
import { computed } from 'vue';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { settingAt, withSettings } from '../../../src-shared/campaign/settings.ts';
import { formatDifference, formatFigure, leadFigures } from '../../../src-shared/results/figures.ts';
import { formatInterval } from '../../../src-shared/studies/estimates.ts';
import { formatPlanValue, type Plan } from '../../../src-shared/studies/plan.ts';
import CalloutNote from '../../components/CalloutNote.vue';
import FigureTile from '../../components/FigureTile.vue';
import PushButton from '../../components/PushButton.vue';
import ChartCard from '../../components/chart/ChartCard.vue';
import { formatPercent } from '../../lib/format.ts';
import { useApp } from '../../stores/app.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { useNotices } from '../../stores/notices.ts';
import { useTheme } from '../../stores/theme.ts';
import ProspectMap from './ProspectMap.vue';
import { planCharts } from './plan-charts.ts';

const { plan, askedOf } = defineProps<{ plan: Plan; askedOf: Campaign }>();

const app = useApp();
const campaigns = useCampaigns();
const theme = useTheme();

const charts = computed(() => planCharts(plan, app.figures, theme.palette));
const cost = computed(() => {
  const { name, label } = app.figure(leadFigures(plan.curve[0].metrics).cost);
  return { label: `Mean ${label.toLowerCase()}`, estimate: plan.confirmation?.metrics[name] };
});
const forBudget = computed(() => plan.question.find === 'budget');
const applied = computed(() =>
  Object.entries(plan.settings ?? {}).every(([path, value]) => settingAt(campaigns.settings, path) === value),
);

/** Changes that the answer overrides, or that no run reads, leave it standing. */
const outdated = computed(() => {
  const essence = ({ fleet, ...campaign }: Campaign): string => {
    const overridden = forBudget.value ? { budget: null, fleet } : { fleet: fleet.typeA + fleet.typeB };
    return JSON.stringify(withSettings(campaign, { name: null, ...overridden }));
  };
  return !campaigns.campaign || essence(campaigns.campaign) !== essence(askedOf);
});

function apply(): void {
  campaigns.set(plan.settings ?? {});
  useNotices().tell('Applied to the campaign', { detail: 'Run it to see one run with the new setting.' });
}
</script>

<template>
  <CalloutNote :tone="plan.feasible && !outdated ? 'good' : 'warn'">
    <p role="status">
      <strong v-if="outdated">The campaign has changed since; ask again. </strong>{{ plan.explanation }}
    </p>
    <template v-if="plan.feasible && !outdated" #actions>
      <PushButton v-if="applied" :icon="Check" disabled>Applied</PushButton>
      <PushButton v-else variant="primary" @click="apply">Apply to the campaign</PushButton>
    </template>
  </CalloutNote>

  <div v-if="plan.confirmation" class="tiles" title="On fresh seeds. Ranges are 95% intervals.">
    <FigureTile
      :label="forBudget ? 'Smallest budget' : 'Fewest Type-B vehicles'"
      :value="formatPlanValue(plan.question, plan.confirmation.value)"
      :unit="forBudget ? plan.currency : undefined"
      :note="`${formatFigure('money', plan.confirmation.metrics.spent.mean)} paid on average`"
    />
    <FigureTile
      label="Fresh runs on target"
      :value="`${plan.confirmation.runsMeetingTarget} of ${plan.confirmation.seeds.count}`"
      :note="`Chance ${formatInterval('rate', plan.confirmation.chance)}`"
    />
    <FigureTile
      v-if="cost.estimate"
      :label="cost.label"
      :value="formatFigure('money', cost.estimate.mean)"
      :unit="plan.currency"
      :note="formatInterval('money', cost.estimate)"
    />
    <FigureTile
      label="Riders’ added wait"
      :value="formatDifference('seconds', plan.confirmation.addedWaitSeconds.mean)"
      :note="formatInterval('seconds', plan.confirmation.addedWaitSeconds, formatDifference)"
    />
  </div>
  <div v-else-if="plan.whatIf.length > 0" class="card">
    <table class="plain-table" aria-label="The campaign with constraints taken away">
      <thead>
        <tr>
          <th scope="col">What if</th>
          <th scope="col" class="number">Completion</th>
          <th scope="col" class="number">Runs on target</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ description, completionRate, chance, passed } in plan.whatIf" :key="description">
          <td>{{ description }} <span v-if="passed" class="badge good">meets the target</span></td>
          <td class="number">{{ formatFigure('rate', completionRate.mean) }}</td>
          <td class="number">{{ formatPercent(chance.mean) }}</td>
        </tr>
      </tbody>
    </table>
  </div>

  <div class="evidence">
    <ChartCard
      v-for="chart in charts"
      :key="chart.title"
      v-bind="chart"
      :height="120"
      :source="app.cityLabel(askedOf.city)"
    />
    <ProspectMap class="map" :plan="plan" :campaign="askedOf" />
  </div>
</template>

<style scoped>
.evidence {
  display: grid;
  flex: 1 0 auto;
  grid-template: 1fr 1fr / minmax(0, 1fr) minmax(0, 1fr);
  gap: var(--gap);
}
.map {
  grid-area: 1 / 2 / 3;
}
</style>
