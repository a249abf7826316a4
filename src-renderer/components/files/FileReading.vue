<script setup lang="ts">
/** How a file is being read: its first rows and the column behind each field, with the means to correct both. */
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import { FILE_FORMATS, type FilePreview, type ReadOptions } from '../../../src-shared/data/imports.ts';
import { messagesOf, type Message } from '../../../src-shared/messages.ts';
import { listed } from '../../../src-shared/text.ts';
import CalloutNote from '../CalloutNote.vue';
import FormField from '../FormField.vue';
import PushButton from '../PushButton.vue';
import SegmentedControl from '../SegmentedControl.vue';
import ReadingOptions from './ReadingOptions.vue';
import SampleRows from './SampleRows.vue';
import StoredPreview from './StoredPreview.vue';

const { preview } = defineProps<{ preview: FilePreview }>();
const options = defineModel<ReadOptions>({ required: true });

const CHOICES: Record<string, string> = {
  encoding: 'Name the encoding',
  crs: 'Name the projection',
  timeZone: 'Name the time zone',
  sheet: 'Choose the part to read',
  dateOrder: 'Choose the order',
  mapping: 'Choose columns',
  timeOfDay: 'Choose the spelling',
  directions: 'Name the codes',
  bbox: 'Name the box',
  allowImplausible: 'The file is right',
} satisfies Record<keyof ReadOptions, string>;

const VIEWS = [
  { value: 'stored', label: 'As it will be stored' },
  { value: 'file', label: 'As in the file' },
] as const;

const root = useTemplateRef('root');
const notes = computed(() => {
  const shown = (tone: 'bad' | 'info', all: Message[]): { text: string; tone: typeof tone; options: string[] }[] =>
    all.map(({ text, remedies }) => ({ text, tone, options: remedies.map(({ setting }) => setting) }));
  const problem = messagesOf({ ...preview, notes: preview.problem ? [preview.problem] : [] });
  return [...shown('bad', problem), ...shown('info', messagesOf(preview))];
});
const facts = computed(() =>
  [preview.layout, FILE_FORMATS[preview.format], preview.details].filter(Boolean).join(' · '),
);
const view = ref<(typeof VIEWS)[number]['value']>('stored');
const hasColumns = computed(() => preview.columns.length > 0);
const unfolded = ref(false);
/** Until the user asks for more, a file shows only the fields that it has, unless it lacks a column. */
const lacksColumn = computed(
  () => !preview.headerless && notes.value.some((note) => note.tone === 'bad' && note.options.includes('mapping')),
);
const fields = computed(() =>
  preview.fields.filter(({ column }) => unfolded.value || lacksColumn.value || column !== null),
);
const used = computed(() => new Set(preview.fields.map(({ column }) => column)));
const unused = computed(() => preview.columns.filter((column) => !used.value.has(column)));
const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;

function map(field: string, column: string): void {
  unfolded.value = true;
  options.value = { ...options.value, mapping: { ...options.value.mapping, [field]: column || null } };
}

/** The guesses for a file without a header become the user's own choices. */
function confirmColumns(): void {
  const guesses = preview.fields.flatMap(({ field, column }) => (column === null ? [] : [[field, column]]));
  options.value = { ...options.value, mapping: { ...options.value.mapping, ...Object.fromEntries(guesses) } };
}

async function goTo(option: string): Promise<void> {
  unfolded.value = true;
  if (option === 'allowImplausible') options.value = { ...options.value, allowImplausible: true };
  await nextTick();
  root.value?.querySelector<HTMLElement>(`[data-option=${option}]`)?.focus();
}

function correct(key: keyof ReadOptions, text: string): void {
  options.value = { ...options.value, [key]: text.trim() || undefined };
}
</script>

<template>
  <div ref="root" class="stack">
    <div class="row">
      <p class="muted small grow">{{ facts }}</p>
      <SegmentedControl
        v-if="preview.stored && hasColumns"
        v-model="view"
        label="Show the first rows"
        :options="VIEWS"
      />
    </div>
    <CalloutNote v-for="{ text, tone, options: mending } in notes" :key="text" :tone="tone">
      {{ text }}
      <template #actions>
        <PushButton v-for="key in mending" :key="key" @click="goTo(key)">{{ CHOICES[key] }}</PushButton>
        <PushButton
          v-if="tone === 'bad' && preview.headerless && !options.mapping && used.size > 1"
          @click="confirmColumns"
          >The columns below are right</PushButton
        >
      </template>
    </CalloutNote>
    <StoredPreview v-if="preview.stored && (view === 'stored' || !hasColumns)" :stored="preview.stored" />
    <SampleRows
      v-else-if="hasColumns"
      label="The first rows"
      :columns="preview.columns"
      :rows="preview.rows"
      :used="used"
    />
    <div v-if="fields.length > 0 || preview.dateOrder" class="fields" role="group" aria-label="Columns">
      <FormField v-for="{ field, label, column, choices } in fields" :key="field" v-slot="{ control }" :label="label">
        <select
          v-bind="control"
          class="input"
          :class="{ muted: column === null }"
          data-option="mapping"
          :value="column ?? ''"
          @change="map(field, valueOf($event))"
        >
          <option value="">Not used</option>
          <option v-for="(choice, at) in choices" :key="at" :value="choice">{{ choice }}</option>
        </select>
      </FormField>
      <FormField v-if="preview.dateOrder" v-slot="{ control }" label="01/02/2024 means">
        <select
          v-bind="control"
          class="input"
          data-option="dateOrder"
          :value="preview.dateOrder"
          @change="correct('dateOrder', valueOf($event))"
        >
          <option value="ambiguous" hidden>Choose…</option>
          <option value="month-first">2 January</option>
          <option value="day-first">1 February</option>
        </select>
      </FormField>
    </div>
    <p v-if="preview.stored && unused.length > 0" class="muted small">Not used: {{ listed(unused, 12) }}</p>
    <button type="button" class="link" :aria-expanded="unfolded" @click="unfolded = !unfolded">
      {{ unfolded ? 'Fewer' : 'More' }} fields and options
    </button>
    <ReadingOptions v-if="unfolded" v-model="options" :preview="preview" />
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(170px, 1fr));
  align-items: end;
  gap: 8px var(--gap);
}
.link {
  align-self: start;
}
</style>
