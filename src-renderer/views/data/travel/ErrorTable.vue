<script setup lang="ts">
/** The error on held-out trips, by class. */
import { formatBias, formatError } from '../../../../src-shared/data/calibration-words.ts';
import type { TimeError } from '../../../../src-shared/data/calibration.ts';
import { formatCount } from '../../../lib/format.ts';

defineProps<{
  label: string;
  by: string;
  rows: { label: string; heldOut: TimeError; speedKmh?: number; guessed?: boolean }[];
}>();
</script>

<template>
  <table class="plain-table" :aria-label="label">
    <thead>
      <tr>
        <th>{{ by }}</th>
        <th v-if="rows[0].speedKmh !== undefined" class="number">km/h</th>
        <th class="number">Held out</th>
        <th class="number">Median error</th>
        <th class="number" title="Of the median trip. Positive: predictions are too long.">Bias</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="row in rows" :key="row.label">
        <td>{{ row.label }} <span v-if="row.guessed" class="muted small">guessed</span></td>
        <td v-if="row.speedKmh !== undefined" class="number">{{ row.speedKmh.toFixed(1) }}</td>
        <td class="number">{{ formatCount(row.heldOut.trips) }}</td>
        <td class="number">{{ formatError(row.heldOut.medianError) || '–' }}</td>
        <td class="number">{{ formatBias(row.heldOut.bias) || '–' }}</td>
      </tr>
    </tbody>
  </table>
</template>
