<script setup lang="ts">
/** A run's figures: its cost against vans on rounds, what it bought, the budget left, and then the rest. */
import { computed } from 'vue';
import { figureIn, figuresFor } from '../../../../src-shared/figures.ts';
import type { Run } from '../../../../src-shared/run.ts';
import FigureTile from '../../../components/FigureTile.vue';
import { formatMoney } from '../../../lib/format.ts';
import { useApp } from '../../../stores/app.ts';
import { figureText } from '../figure-text.ts';
import AgainstVans from './AgainstVans.vue';
import DetourNote from './DetourNote.vue';
import PaperTiles from './PaperTiles.vue';
import PurchaseTiles from './PurchaseTiles.vue';

const { run } = defineProps<{ run: Run }>();

const BY_THE_PAPER = ['campaignCost', 'socialSurplus'];
const IN_TILES = ['spent', 'completionRate', 'remainingBudget'];

const app = useApp();
const summary = computed(() => run.summary);
const withVans = computed(() => run.campaign.procurement !== 'auction');
const others = computed(() => {
  const shown = figuresFor(app.figures, [run.summary])
    .filter(({ name, detail, onlyWith }) => !detail && onlyWith !== 'vans' && !IN_TILES.includes(name))
    .map((figure) => ({ ...figure, value: figureIn(run.summary, figure.name), text: figureText(figure, run.summary) }));
  const papers = shown.filter(({ name }) => withVans.value && BY_THE_PAPER.includes(name));
  return [
    ...shown.filter(({ name }) => !BY_THE_PAPER.includes(name)),
    ...papers.map((figure) => ({ ...figure, label: `${figure.label} (the paper’s measure)` })),
  ];
});
</script>

<template>
  <AgainstVans v-if="summary.tasks > 0" :run-id="summary.runId" />
  <div class="headline" :class="{ vans: withVans }">
    <PurchaseTiles v-if="withVans" :run="run" />
    <PaperTiles v-else :summary="summary" />
    <FigureTile
      :label="app.figure('remainingBudget').label"
      :value="formatMoney(summary.remainingBudget)"
      :unit="summary.currency"
      :tone="summary.remainingBudget < 0 ? 'bad' : undefined"
      :note="`${summary.remainingBudget < 0 ? 'A deficit: ' : ''}${formatMoney(summary.spent)} paid of ${formatMoney(summary.budget)}${withVans ? '. It covers drivers only.' : ''}`"
    />
    <dl class="others card" aria-label="Other figures">
      <div v-for="{ name, label, help, value, text } in others" :key="name" :title="help">
        <dt class="muted small">{{ label }}</dt>
        <dd v-if="value === undefined" class="muted small"><em>not recorded</em></dd>
        <dd v-else class="number">{{ text }}</dd>
      </div>
    </dl>
  </div>
  <DetourNote v-if="figureIn(summary, 'tasksByDetour')" :run="run" />
</template>

<style scoped>
.headline {
  display: grid;
  grid-template-columns: minmax(0, 2.6fr) repeat(3, minmax(0, 1fr));
  gap: var(--gap);
}
.headline.vans {
  grid-template-columns: minmax(0, 1.7fr) minmax(0, 1.2fr) minmax(0, 0.9fr) minmax(0, 1.4fr);
}
.others {
  display: flex;
  flex-wrap: wrap;
  grid-column: 1 / -1;
  gap: 2px 22px;
  margin: 0;
  padding: 6px 14px;
}
.others div {
  display: flex;
  align-items: baseline;
  gap: 6px;
}
.others dd {
  margin: 0;
}
.others .number {
  font-weight: 600;
}
</style>
