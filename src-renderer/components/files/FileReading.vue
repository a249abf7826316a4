<script setup lang="ts">
/** How a file is being read: its first rows and the column behind each field, with the means to correct both. */
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import { FILE_FORMATS, type FilePreview, type ReadOptions } from '../../../src-shared/imports.ts';
import { messagesOf, type Message } from '../../../src-shared/messages.ts';
import CalloutNote from '../CalloutNote.vue';
import FormField from '../FormField.vue';
import PushButton from '../PushButton.vue';

const { preview } = defineProps<{ preview: FilePreview }>();
const options = defineModel<ReadOptions>({ required: true });

const FINER = [
  { key: 'encoding', label: 'Encoding', example: 'windows-1250' },
  { key: 'crs', label: 'Projection', example: 'EPSG:2263' },
  { key: 'timeZone', label: 'City’s time zone', example: 'America/New_York' },
  { key: 'sheet', label: 'Sheet or layer', example: 'Sheet1' },
] as const;

const CHOICES: Record<string, string> = {
  encoding: 'Name the encoding',
  crs: 'Name the projection',
  timeZone: 'Name the time zone',
  sheet: 'Choose the sheet',
  dateOrder: 'Choose the order',
  mapping: 'Choose columns',
} satisfies Record<keyof ReadOptions, string>;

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
const unfolded = ref(false);
/** A file that reads well shows only the fields that it has. */
const showAll = computed(() => unfolded.value || preview.problem !== null);
const fields = computed(() => preview.fields.filter(({ column }) => showAll.value || column !== null));
const used = computed(() => new Set(preview.fields.map(({ column }) => column)));
const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;

function map(field: string, column: string): void {
  unfolded.value = true;
  options.value = { ...options.value, mapping: { ...options.value.mapping, [field]: column || null } };
}

async function goTo(option: string): Promise<void> {
  unfolded.value = true;
  await nextTick();
  root.value?.querySelector<HTMLElement>(`[data-option=${option}]`)?.focus();
}

function correct(key: keyof ReadOptions, text: string): void {
  options.value = { ...options.value, [key]: text.trim() || undefined };
}
</script>

<template>
  <div ref="root" class="stack">
    <p class="muted small">{{ facts }}</p>
    <CalloutNote v-for="{ text, tone, options: mending } in notes" :key="text" :tone="tone">
      {{ text }}
      <template #actions>
        <PushButton v-for="key in mending" :key="key" @click="goTo(key)">{{ CHOICES[key] }}</PushButton>
      </template>
    </CalloutNote>
    <div
      v-if="preview.columns.length > 0"
      class="sample card scroll"
      tabindex="0"
      role="group"
      aria-label="The first rows"
    >
      <table class="plain-table small">
        <thead>
          <tr>
            <th v-for="(column, at) in preview.columns" :key="at" :class="{ used: used.has(column) }">
              {{ column || '(unnamed)' }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, line) in preview.rows" :key="line">
            <td v-for="(column, at) in preview.columns" :key="at" :class="{ muted: !used.has(column) }">
              {{ row[at] }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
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
    <button
      v-if="preview.problem === null"
      type="button"
      class="link"
      :aria-expanded="showAll"
      @click="unfolded = !unfolded"
    >
      {{ showAll ? 'Fewer' : 'More' }} fields and options
    </button>
    <div v-if="showAll" class="fields">
      <FormField
        v-for="{ key, label, example } in FINER"
        :key="key"
        v-slot="{ control }"
        :label="label"
        :help="`Such as ${example}`"
      >
        <input
          v-bind="control"
          class="input"
          placeholder="From the file"
          :data-option="key"
          :value="options[key]"
          @change="correct(key, valueOf($event))"
          @keydown.enter.prevent="correct(key, valueOf($event))"
        />
      </FormField>
    </div>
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
