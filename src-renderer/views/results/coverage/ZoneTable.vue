<script setup lang="ts">
/** The zones, least covered first. Choosing one shows it on the map and over time. */
import { computed } from 'vue';
import { formatAmount } from '../../../../src-shared/results/figures.ts';
import DataTable from '../../../components/DataTable.vue';
import PanelCard from '../../../components/PanelCard.vue';
import PushButton from '../../../components/PushButton.vue';
import type { Column } from '../../../lib/columns.ts';
import { formatPercent } from '../../../lib/format.ts';
import { leastCoveredFirst, shareAt, type Area } from './street-sums.ts';

const { zones, moment } = defineProps<{ zones: Area[]; moment: number }>();
const chosen = defineModel<number | null>({ required: true });

const rows = computed(() => leastCoveredFirst(zones, moment));
const columns = computed((): Column<Area>[] => [
  { key: 'name', label: 'Zone' },
  {
    key: 'share',
    label: 'Covered',
    width: 74,
    value: (area) => shareAt(area, moment),
    format: (share) => formatPercent(share),
  },
  {
    key: 'metres',
    label: 'of km',
    width: 60,
    format: (metres) => formatAmount('km', metres / 1000),
    hint: 'The length of its streets',
  },
]);
</script>

<template>
  <PanelCard title="Least covered zones" flush>
    <template #actions>
      <PushButton v-if="chosen !== null" variant="quiet" @click="chosen = null">Whole city</PushButton>
    </template>
    <DataTable
      label="Least covered zones"
      :rows="rows"
      :columns="columns"
      :row-key="({ zone }) => zone"
      :selected="chosen"
      empty="This run’s city had no zones. Import them under Data, and run again."
      @select="chosen = $event.zone"
    />
  </PanelCard>
</template>
