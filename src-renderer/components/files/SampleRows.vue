<script setup lang="ts">
/** The first rows of a table. */
const { used } = defineProps<{
  label: string;
  columns: string[];
  rows: string[][];
  /** The columns to mark; the others are greyed. */
  used?: ReadonlySet<string | null>;
}>();
</script>

<template>
  <div class="sample card scroll" tabindex="0" role="group" :aria-label="label">
    <table class="plain-table small">
      <thead>
        <tr>
          <th v-for="(column, at) in columns" :key="at" :class="{ used: used?.has(column) }">{{ column }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, line) in rows" :key="line">
          <td v-for="(column, at) in columns" :key="at" :class="{ muted: used && !used.has(column) }">{{ row[at] }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.sample {
  max-height: clamp(140px, 18vh, 300px);
  border-radius: var(--radius);
}
.sample :is(th, td) {
  max-width: 240px;
  padding-block: 3px;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.sample th {
  position: sticky;
  top: 0;
  background: var(--sunken);
}
.sample .used {
  background: var(--accent-soft);
  color: var(--accent);
  font-weight: 650;
}
</style>
