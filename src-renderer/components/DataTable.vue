<script setup lang="ts" generic="Row">
/**
 * A sortable table that draws only the rows in sight, so its length costs nothing. It fills a flex column. A slot named
 * after a column's key replaces that column's cells. Given `selected`, a click or the arrow keys emit `select`.
 */
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, useTemplateRef, watch } from 'vue';
import { sortRows, textOf, type Column, type Sort } from '../lib/columns.ts';

const props = defineProps<{
  label: string;
  rows: readonly Row[];
  columns: readonly Column<Row>[];
  rowKey?: (row: Row) => string | number;
  /** The key of the selected row, or null for none. */
  selected?: string | number | null;
  /** Said when there are no rows. */
  empty?: string;
}>();
const emit = defineEmits<{ select: [row: Row]; open: [row: Row] }>();
const sort = defineModel<Sort | null>('sort', { default: null });
defineSlots<Record<string, (props: { row: Row }) => unknown>>();

const ROW_HEIGHT = 30;
const LEAST_WIDTH = 70;
const ROOMY_WIDTH = 280;

const scroller = useTemplateRef<HTMLElement>('scroller');
const sorted = computed(() => {
  const column = props.columns.find(({ key }) => key === sort.value?.key);
  return column ? sortRows(props.rows, column, !!sort.value?.descending) : props.rows;
});
const hasTotals = computed(() => props.rows.length > 0 && props.columns.some(({ total }) => total !== undefined));
const leastWidth = computed(() => props.columns.reduce((sum, { width }) => sum + (width ?? LEAST_WIDTH), 0));
const selectable = computed(() => props.selected !== undefined);
const selectedAt = computed(() =>
  (props.selected ?? null) === null ? -1 : sorted.value.findIndex((row) => props.rowKey?.(row) === props.selected),
);

const virtualizer = useVirtualizer(
  computed(() => ({
    count: sorted.value.length,
    getScrollElement: () => scroller.value,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
    // The heading and the totals each cover a row's height of the scrolled area.
    scrollPaddingEnd: ROW_HEIGHT * (hasTotals.value ? 2 : 1),
  })),
);
const shown = computed(() => virtualizer.value.getVirtualItems().map(({ index }) => index));
const above = computed(() => (shown.value[0] ?? 0) * ROW_HEIGHT);
const below = computed(() => (sorted.value.length - 1 - (shown.value.at(-1) ?? -1)) * ROW_HEIGHT);

// Sorting moves the selected row too, but then the user wants the top.
watch(
  [() => props.selected, () => selectedAt.value >= 0, scroller],
  () => selectedAt.value >= 0 && virtualizer.value.scrollToIndex(selectedAt.value),
  { flush: 'post' },
);

/** In a wide window every column grows a little, so that no gulf opens beside those that take what is left. */
function widthOf(least: number): string {
  const roomy = props.columns.reduce((sum, { width }) => sum + (width ?? ROOMY_WIDTH), 0);
  return `clamp(${least}px, ${(100 * least) / roomy}cqw, ${1.5 * least}px)`;
}

function sortBy(key: string): void {
  const again = sort.value?.key === key;
  sort.value = again && sort.value?.descending ? null : { key, descending: again };
  scroller.value?.scrollTo({ top: 0 });
}

function direction(key: string): 'ascending' | 'descending' | undefined {
  if (sort.value?.key !== key) return undefined;
  return sort.value.descending ? 'descending' : 'ascending';
}

function onKey(event: KeyboardEvent): void {
  if (!selectable.value || sorted.value.length === 0) return;
  const page = Math.floor((scroller.value?.clientHeight ?? 0) / ROW_HEIGHT) - 2;
  const steps: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page };
  const step = { ...steps, Home: -Infinity, End: Infinity }[event.key];
  if (event.key === 'Enter' && selectedAt.value >= 0) emit('open', sorted.value[selectedAt.value]);
  if (step === undefined) return;
  event.preventDefault();
  emit('select', sorted.value[Math.max(0, Math.min(sorted.value.length - 1, selectedAt.value + step))]);
}
</script>

<template>
  <div ref="scroller" class="data-table scroll" role="group" :aria-label="label" tabindex="0" @keydown.self="onKey">
    <table
      :aria-label="label"
      :aria-rowcount="sorted.length + (hasTotals ? 2 : 1)"
      :style="{ minWidth: `${leastWidth}px` }"
    >
      <thead>
        <tr aria-rowindex="1">
          <th
            v-for="{ key, label: heading, width, format, hint, bare } in columns"
            :key="key"
            scope="col"
            :class="{ number: format }"
            :style="{ width: width && widthOf(width) }"
            :aria-sort="direction(key)"
          >
            <span v-if="bare" class="visually-hidden">{{ heading }}</span>
            <button v-else type="button" :title="hint ?? heading" @click="sortBy(key)">
              <span class="clip">{{ heading }}</span>
              <component :is="sort?.descending ? ArrowDown : ArrowUp" v-if="direction(key)" :size="12" />
            </button>
          </th>
        </tr>
      </thead>
      <tbody :class="{ selectable }">
        <tr aria-hidden="true" :style="{ height: `${above}px` }" />
        <tr
          v-for="at in shown"
          :key="rowKey?.(sorted[at]) ?? at"
          class="line"
          :aria-rowindex="at + 2"
          :aria-current="at === selectedAt || undefined"
          @click="emit('select', sorted[at])"
          @dblclick="emit('open', sorted[at])"
        >
          <td v-for="column in columns" :key="column.key" :class="{ number: column.format }">
            <slot :name="column.key" :row="sorted[at]">
              <span :title="column.format ? undefined : textOf(sorted[at], column)">{{
                textOf(sorted[at], column)
              }}</span>
            </slot>
          </td>
        </tr>
        <tr aria-hidden="true" :style="{ height: `${below}px` }" />
      </tbody>
      <tfoot v-if="hasTotals">
        <tr :aria-rowindex="sorted.length + 2">
          <td v-for="{ key, format, total } in columns" :key="key" :class="{ number: format }">{{ total }}</td>
        </tr>
      </tfoot>
    </table>
    <p v-if="rows.length === 0" class="nothing muted">{{ empty ?? 'Nothing to show.' }}</p>
  </div>
</template>

<style scoped>
.data-table {
  flex: 1 1 auto;
  min-height: 0;
  height: 100%;
  outline-offset: -2px;
  overflow-anchor: none;
  contain: strict;
  container-type: size;
}
table {
  width: 100%;
  border-spacing: 0;
  table-layout: fixed;
}
th,
td {
  height: 30px;
  padding: 0 10px;
  overflow: hidden;
  box-shadow: inset 0 -1px var(--border);
  text-overflow: ellipsis;
  white-space: nowrap;
}
td.number {
  text-align: right;
}
thead,
tfoot {
  position: sticky;
  z-index: 1;
  background: var(--sunken);
}
thead {
  top: 0;
}
tfoot {
  bottom: 0;
  font-weight: 600;
}
tfoot td {
  box-shadow: inset 0 1px var(--border-strong);
}
th {
  padding: 0;
}
th button {
  display: flex;
  align-items: center;
  gap: 3px;
  width: 100%;
  height: 30px;
  padding: 0 10px;
  border: 0;
  outline-offset: -2px;
  background: none;
  color: var(--muted);
  font-size: 12px;
  font-weight: 550;
  cursor: pointer;
}
th.number button {
  flex-direction: row-reverse;
}
th button:hover,
th[aria-sort] button {
  color: var(--text);
}
.line:hover {
  background: var(--sunken);
}
.selectable .line {
  cursor: pointer;
}
.line[aria-current] {
  background: var(--accent-soft);
}
.line[aria-current] td:first-child {
  box-shadow:
    inset 3px 0 var(--accent),
    inset 0 -1px var(--border);
}
.nothing {
  padding: 28px 24px;
  text-align: center;
}
</style>
