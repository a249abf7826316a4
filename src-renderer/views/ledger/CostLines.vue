<script setup lang="ts">
/** All that a run with vans costs, line by line, down to its total. */
import type { CostLine, TotalCost } from '../../../src-shared/results/rounds.ts';
import DataTable from '../../components/DataTable.vue';
import type { Column } from '../../lib/columns.ts';
import { formatMoney } from '../../lib/format.ts';

const { cost } = defineProps<{ cost: TotalCost }>();

const columns = (): Column<CostLine>[] => [
  { key: 'description', label: 'Cost', total: 'Total cost' },
  { key: 'amount', label: 'Amount', width: 140, format: formatMoney, total: formatMoney(cost.total) },
];
</script>

<template>
  <DataTable label="All costs" :rows="cost.lines" :columns="columns()" empty="This run cost nothing." />
</template>
