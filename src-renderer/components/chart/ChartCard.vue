<script setup lang="ts">
/** A chart in a card. It saves as PNG, and its data shows as a table and saves as CSV. */
import { Download, FileImage, FileSpreadsheet, Table2 } from '@lucide/vue';
import type { ECElementEvent, EChartsType } from 'echarts/core';
import { computed, onScopeDispose, ref, shallowRef, useTemplateRef, watch, watchEffect } from 'vue';
import type { Cell, Column } from '../../lib/columns.ts';
import { fileName, formatPercent, formatRate } from '../../lib/format.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useTheme } from '../../stores/theme.ts';
import DataTable from '../DataTable.vue';
import MenuButton from '../MenuButton.vue';
import PanelCard from '../PanelCard.vue';
import PushButton from '../PushButton.vue';
import { chartCsv, chartPng } from './chart-files.ts';
import type { Chart } from './chart.ts';
import { chartTheme, init } from './echarts.ts';

const { height = 220, ...props } = defineProps<
  Chart & {
    /** The least, in pixels. The chart grows with its card. */
    height?: number;
    /** Where the data comes from, such as a generated city. It is written on the saved picture. */
    source?: string;
  }
>();
const emit = defineEmits<{ pick: [event: ECElementEvent] }>();

const theme = useTheme();
const jobs = useJobs();
const holder = useTemplateRef<HTMLElement>('holder');
const chart = shallowRef<EChartsType>();
const asTable = ref(false);

const resizing = new ResizeObserver(() => chart.value?.resize());
watch(
  [holder, () => theme.palette],
  ([element]) => {
    chart.value?.dispose();
    if (!element) return;
    chart.value = init(element, chartTheme(theme.palette, theme.series));
    chart.value.on('click', (event) => emit('pick', event));
    resizing.observe(element);
  },
  { flush: 'post' },
);
watchEffect(() => {
  // A tooltip drawn on the canvas cannot turn a user's text into markup.
  const tooltip = { trigger: 'axis', confine: true, ...props.option.tooltip, renderMode: 'richText' };
  chart.value?.setOption({ animation: false, ...props.option, tooltip }, true);
});
onScopeDispose(() => {
  resizing.disconnect();
  chart.value?.dispose();
});

const columns = computed(() => {
  const { columns: labels, rows, rates = [], counts } = props.data;
  return labels.map((label, at): Column<Cell[]> => {
    const column = { key: `column-${at}`, label, value: (row: Cell[]) => row[at] };
    if (rates.includes(label)) {
      const counted = counts && { text: (row: Cell[]) => formatRate(...counts(row)), width: 150 };
      return { ...column, format: (rate) => formatPercent(rate), ...counted };
    }
    if (!rows.some((row) => typeof row[at] === 'number')) return column;
    return { ...column, format: (value) => value.toLocaleString('en-US', { maximumFractionDigits: 4 }) };
  });
});

async function savePng(): Promise<void> {
  if (!chart.value) return;
  const caption = [props.note, props.source].filter(Boolean).join(' · ');
  const picture = await chartPng(chart.value, props.title, caption, theme.palette);
  await jobs.saveBlob('the chart', fileName(props.title, 'png'), picture);
}

async function saveCsv(): Promise<void> {
  await jobs.saveBlob('the chart’s data', fileName(props.title, 'csv'), await chartCsv(props.data));
}

const saves = [
  { label: 'Save chart as PNG', icon: FileImage, action: savePng },
  { label: 'Save data as CSV', icon: FileSpreadsheet, action: saveCsv },
];
</script>

<template>
  <PanelCard :title="title" :note="note">
    <template #actions>
      <slot name="actions" />
      <PushButton
        variant="quiet"
        :icon="Table2"
        :label="`Show as a table: ${title}`"
        :aria-pressed="asTable"
        @click="asTable = !asTable"
      />
      <MenuButton variant="quiet" :icon="Download" icon-only :label="`Save: ${title}`" :items="saves" />
    </template>
    <div class="plot" :style="{ minHeight: `${height}px` }">
      <div ref="holder" class="layer" :class="{ covered: asTable }" role="img" :aria-label="summary" />
      <div v-if="asTable" class="layer"><DataTable :label="title" :rows="data.rows" :columns="columns" /></div>
    </div>
    <slot />
  </PanelCard>
</template>

<style scoped>
.plot {
  position: relative;
  flex: 1;
}
.layer {
  position: absolute;
  inset: 0;
}
.covered {
  visibility: hidden;
}
</style>
