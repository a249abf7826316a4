<script setup lang="ts">
/** A run's figures: its cost against dedicated vehicles only, completion, saving and budget left, and then the rest. */
import { computed } from 'vue';
import { figureIn, figuresFor } from '../../../src-shared/figures.ts';
import { sumUnits } from '../../../src-shared/money.ts';
import type { Summary } from '../../../src-shared/run.ts';
import FigureTile from '../../components/FigureTile.vue';
import { counted, formatCount, formatMoney, formatPercent } from '../../lib/format.ts';
import { useApp } from '../../stores/app.ts';
import { figureText } from './figure-text.ts';

const { summary } = defineProps<{ summary: Summary }>();

const IN_TILES = ['campaignCost', 'spent', 'completionRate', 'socialSurplus', 'remainingBudget'];

const app = useApp();
const others = computed(() =>
  figuresFor(app.figures, [summary])
    .filter(({ name, detail }) => !detail && !IN_TILES.includes(name))
    .map((figure) => ({ ...figure, value: figureIn(summary, figure.name), text: figureText(figure, summary) })),
);
const leftOver = computed(() => sumUnits([summary.campaignCost, -summary.spent]));
const width = (amount: number): string =>
  `${(100 * Math.max(0, amount)) / (Math.max(summary.campaignCost, summary.dedicatedOnlyCost, leftOver.value) || 1)}%`;
const verdict = computed(() => {
  const { socialSurplus, dedicatedOnlyCost } = summary;
  if (socialSurplus === 0) return 'the same as';
  const by =
    dedicatedOnlyCost > 0
      ? formatPercent(Math.abs(socialSurplus) / dedicatedOnlyCost)
      : formatMoney(Math.abs(socialSurplus));
  return `${by} ${socialSurplus > 0 ? 'less' : 'more'} than`;
});
</script>

<template>
  <div class="headline">
    <FigureTile
      :label="app.figure('campaignCost').label"
      :value="formatMoney(summary.campaignCost)"
      :unit="`${summary.currency}, ${verdict} ${formatMoney(summary.dedicatedOnlyCost)} by dedicated vehicles only`"
    >
      <div class="bar" aria-hidden="true">
        <span class="paid" :style="{ width: width(summary.spent) }" />
        <span class="left-over" :style="{ width: width(leftOver) }" />
        <span class="mark" :style="{ left: width(summary.dedicatedOnlyCost) }" title="Dedicated vehicles only" />
      </div>
      <p class="muted small number">
        <i class="paid" />{{ formatMoney(summary.spent) }} to drivers <i class="left-over" />{{
          formatMoney(leftOver)
        }}
        for {{ counted(summary.tasks - summary.tasksAwarded, 'task') }} left to dedicated vehicles
      </p>
    </FigureTile>
    <FigureTile
      :label="app.figure('completionRate').label"
      :value="summary.tasks > 0 ? formatPercent(summary.completionRate) : '–'"
      :note="`${formatCount(summary.tasksAwarded)} of ${counted(summary.tasks, 'task')} awarded, in ${counted(summary.auctions, 'auction')}`"
    />
    <FigureTile
      :label="app.figure('socialSurplus').label"
      :value="formatMoney(summary.socialSurplus)"
      :unit="summary.currency"
      :tone="summary.socialSurplus < 0 ? 'bad' : summary.socialSurplus > 0 ? 'good' : undefined"
      note="The paper’s measure"
      :title="app.figure('socialSurplus').help"
    />
    <FigureTile
      :label="app.figure('remainingBudget').label"
      :value="formatMoney(summary.remainingBudget)"
      :unit="summary.currency"
      :tone="summary.remainingBudget < 0 ? 'bad' : undefined"
      :note="`${summary.remainingBudget < 0 ? 'A deficit: ' : ''}${formatMoney(summary.spent)} paid of ${formatMoney(summary.budget)}`"
    />
    <dl class="others card" aria-label="Other figures">
      <div v-for="{ name, label, help, value, text } in others" :key="name" :title="help">
        <dt class="muted small">{{ label }}</dt>
        <dd v-if="value === undefined" class="muted small"><em>not recorded</em></dd>
        <dd v-else class="number">{{ text }}</dd>
      </div>
    </dl>
  </div>
</template>

<style scoped>
.headline {
  display: grid;
  grid-template-columns: minmax(0, 2.6fr) repeat(3, minmax(0, 1fr));
  gap: var(--gap);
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
.bar {
  position: relative;
  display: flex;
  height: 10px;
  margin: 4px 2px 5px 0;
  background: var(--hover);
}
.paid {
  background: var(--blue);
}
.left-over {
  background: repeating-linear-gradient(135deg, var(--grey) 0 3px, var(--surface) 0 4px);
}
.mark {
  position: absolute;
  inset-block: -3px;
  width: 2px;
  background: var(--text);
}
i {
  display: inline-block;
  width: 9px;
  height: 9px;
  margin-right: 5px;
}
i.left-over {
  margin-left: 10px;
}
</style>
