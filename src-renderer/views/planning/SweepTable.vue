<script setup lang="ts">
/** Every cell of a sweep, with a published value beside each mean that has one. */
import { computed } from 'vue';
import { formatFigure, type Figure } from '../../../src-shared/results/figures.ts';
import { formatEstimate } from '../../../src-shared/studies/estimates.ts';
import { formatValue, type Axis, type SweepCell } from '../../../src-shared/studies/sweep.ts';
import DataTable from '../../components/DataTable.vue';
import PanelCard from '../../components/PanelCard.vue';
import type { Column } from '../../lib/columns.ts';
import { axisLabel, stepLabel } from './axes.ts';

const { axes, cells, shown } = defineProps<{ axes: Axis[]; cells: SweepCell[]; shown: Figure[] }>();
const selected = defineModel<SweepCell>({ required: true });

const WIDTHS = { money: 134, rate: 112, seconds: 124, count: 112, km: 150 };

const keyOf = ({ settings }: SweepCell): string => formatValue(settings);

const note = computed(() => {
  const { runs, published } = cells[0];
  const means = runs > 1 ? `Means of ${runs} seeds ± half the 95% interval.` : 'One seed gives no interval.';
  return published ? `${means} Each is followed by the paper’s value.` : means;
});

const columns = computed(() => [
  ...axes.map((axis, at): Column<SweepCell> => {
    const label = axisLabel(axis);
    const value = ({ settings }: SweepCell): string => stepLabel(axis.paths.map((path) => settings[path]));
    return { key: `axis-${at}`, label, value, width: Math.max(90, 6 * label.length + 30) };
  }),
  ...shown.flatMap(({ name, label, kind, help }): Column<SweepCell>[] => {
    const format = (value: number): string => formatFigure(kind, value);
    const width = Math.max(WIDTHS[kind], 6 * label.length + 20);
    const ours = {
      key: name,
      label,
      hint: help,
      value: (cell: SweepCell) => cell.metrics[name]?.mean,
      format,
      width,
    };
    const paper = {
      key: `paper-${name}`,
      label: 'Paper',
      value: (cell: SweepCell) => cell.published?.[name],
      format,
      width: 80,
    };
    return cells[0].published?.[name] === undefined ? [ours] : [ours, paper];
  }),
]);
</script>

<template>
  <PanelCard title="Every combination" :note="note" flush>
    <DataTable
      label="The sweep’s results"
      :rows="cells"
      :columns="columns"
      :row-key="keyOf"
      :selected="keyOf(selected)"
      @select="selected = $event"
    >
      <template v-for="{ name, kind } in shown" :key="name" #[name]="{ row }">{{
        formatEstimate(kind, row.metrics[name], row.runs)
      }}</template>
    </DataTable>
  </PanelCard>
</template>
