<script setup lang="ts">
/** A payment's sum, line by line. */
import type { WorkingLine } from '../../../src-shared/results/auction.ts';
import { formatMoney } from '../../lib/format.ts';

defineProps<{ working: WorkingLine[] }>();
</script>

<template>
  <table class="small number" aria-label="The payment’s sum">
    <tbody>
      <tr v-for="{ label, sum, amount, note } in working" :key="label">
        <th scope="row">{{ label }}</th>
        <td>
          {{ sum }}
          <p v-if="note" class="muted">{{ note }}</p>
        </td>
        <td class="amount">= {{ formatMoney(amount) }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  width: 100%;
  border-spacing: 0;
  line-height: 16px;
}
th,
td {
  padding: 2px 0;
  border-top: 1px solid var(--border);
  vertical-align: top;
}
th {
  width: 66px;
  color: var(--muted);
  font-weight: inherit;
  text-align: left;
  overflow-wrap: normal;
}
.amount {
  padding-left: 6px;
  text-align: right;
  white-space: nowrap;
}
tr:last-child :is(th, .amount) {
  color: var(--text);
  font-weight: 650;
}
</style>
