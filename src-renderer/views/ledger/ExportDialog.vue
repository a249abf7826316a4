<script setup lang="ts">
/** Every export of a run, with its formats and options. */
import { computed, reactive, ref, watch } from 'vue';
import type { LedgerFilter } from '../../../src-shared/calls/runs.ts';
import {
  EXPORT_KINDS,
  EXPORTS,
  type ExportFormat,
  type ExportInfo,
  type ExportKind,
} from '../../../src-shared/results/exports.ts';
import { bridge } from '../../bridge/index.ts';
import ModalDialog from '../../components/ModalDialog.vue';
import PushButton from '../../components/PushButton.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import { useResource } from '../../lib/resource.ts';
import { FORMAT_NAMES, WHOLE_RUN_ONLY, type ExportChoice } from './export-choice.ts';

const { runId, first, filter } = defineProps<{ runId: number; first: ExportKind; filter: LedgerFilter | null }>();
const emit = defineEmits<{ close: []; save: [choice: ExportChoice] }>();

const kind = ref(first);
const format = ref<ExportFormat>('csv');
const csv = reactive({ semicolons: false, plain: false });
const audit = ref(true);
const filtered = ref(true);

const info = computed<ExportInfo>(() => EXPORTS[kind.value]);
const formats = computed(() => info.value.formats.map((value) => ({ value, label: FORMAT_NAMES[value] })));
watch(info, ({ formats: offered }) => offered.includes(format.value) || (format.value = offered[0]));

const contents = useResource(
  () => ({ runId, kind: kind.value, filter: filter && filtered.value && info.value.filters ? filter : {} }),
  (input, options) => bridge.call('exports.contents', input, options),
);

function save(): void {
  const options = format.value === 'csv' ? { ...csv } : undefined;
  emit('save', { kind: kind.value, format: format.value, csv: options, audit: audit.value, filtered: filtered.value });
  emit('close');
}
</script>

<template>
  <ModalDialog
    :title="`Export run ${runId}`"
    description="Choose what to save, and in which format."
    :width="800"
    @close="emit('close')"
    @submit="save"
  >
    <div class="kinds" role="radiogroup" aria-label="What to export">
      <label v-for="each in EXPORT_KINDS" :key="each" class="kind">
        <input v-model="kind" type="radio" name="kind" :value="each" />
        <span>
          <strong>{{ EXPORTS[each].title }}</strong>
          <span class="muted small">{{ EXPORTS[each].help }}</span>
        </span>
      </label>
    </div>
    <div class="options row">
      <SegmentedControl v-model="format" label="Format" :options="formats" />
      <div class="stack">
        <template v-if="format === 'csv'">
          <label class="check"
            ><input v-model="csv.semicolons" type="checkbox" />Semicolons and decimal commas, for Excel in much of
            Europe</label
          >
          <label class="check"
            ><input v-model="csv.plain" type="checkbox" />Plain, for scripts: text is not guarded against spreadsheet
            formulas</label
          >
        </template>
        <label v-if="kind === 'report'" class="check"
          ><input v-model="audit" type="checkbox" />Audit every auction, which can take minutes on a large fleet</label
        >
        <label v-if="filter && info.filters" class="check"
          ><input v-model="filtered" type="checkbox" />Only what the filters show</label
        >
      </div>
    </div>
    <p class="holds" :class="{ bad: contents.error }" role="status">
      <template v-if="contents.value"
        ><strong>It will hold</strong> {{ contents.value.sentence }}
        {{ filter && !info.filters ? WHOLE_RUN_ONLY : '' }}</template
      >
      <template v-else>{{ contents.error ?? 'Adding it up…' }}</template>
    </p>
    <template #actions><PushButton type="submit" variant="primary">Save</PushButton></template>
  </ModalDialog>
</template>

<style scoped>
.kinds {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 2px 8px;
  margin: 0 -8px;
}
.kind {
  display: flex;
  align-items: start;
  gap: 8px;
  padding: 6px 8px;
  border-radius: var(--radius);
  cursor: pointer;
}
.kind:hover {
  background: var(--sunken);
}
.kind:has(:checked) {
  background: var(--accent-soft);
}
.kind input {
  margin: 3px 0 0;
}
.kind strong {
  display: block;
}
.options {
  --gap: 3px;
  align-items: start;
  gap: 20px;
  height: 78px;
  padding-top: 12px;
  border-top: 1px solid var(--border);
}
.holds {
  overflow-wrap: anywhere;
}
</style>
