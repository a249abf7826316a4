<script setup lang="ts">
/** What became of every row of a file. */
import { SKIP_REASONS, type RowCounts } from '../../../src-shared/data/imports.ts';
import { messagesOf } from '../../../src-shared/messages.ts';
import { listed } from '../../../src-shared/text.ts';
import { formatCount } from '../../lib/format.ts';

const { kept = 'Imported' } = defineProps<{ report: RowCounts & { unusedColumns?: string[] }; kept?: string }>();
</script>

<template>
  <table class="plain-table" aria-label="What became of the rows">
    <tbody>
      <tr>
        <td>{{ kept }}</td>
        <td class="number">{{ formatCount(report.imported) }}</td>
      </tr>
      <tr v-for="(count, reason) in report.skipped" :key="reason">
        <td>
          Skipped: {{ SKIP_REASONS[reason] ?? reason }}
          <span v-if="report.examples[reason]?.length" class="muted small"
            >(first at {{ report.examples[reason].join(', ') }})</span
          >
        </td>
        <td class="number">{{ formatCount(count) }}</td>
      </tr>
      <tr>
        <td><strong>Rows read</strong></td>
        <td class="number">
          <strong>{{ formatCount(report.rows) }}</strong>
        </td>
      </tr>
    </tbody>
  </table>
  <p v-if="report.unusedColumns?.length" class="muted small">Not used: {{ listed(report.unusedColumns, 30) }}</p>
  <p v-for="{ text } in messagesOf(report)" :key="text" class="muted small">{{ text }}</p>
</template>
