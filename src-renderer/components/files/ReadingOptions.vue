<script setup lang="ts">
/** What can be said of a file besides its columns. Only the options that bear on its kind are offered. */
import { computed, useId } from 'vue';
import type { ClockSpelling, FileKind, FilePreview, ReadOptions } from '../../../src-shared/data/imports.ts';
import FormField from '../FormField.vue';

const { preview } = defineProps<{ preview: FilePreview }>();
const options = defineModel<ReadOptions>({ required: true });

interface Option {
  key: Exclude<keyof ReadOptions, 'mapping' | 'dateOrder' | 'allowImplausible'>;
  label: string;
  help?: string;
  /** By value. Without them, the option is typed. */
  choices?: Record<string, string>;
  unset?: string;
  only?: FileKind[];
}

const CLOCKS: Record<ClockSpelling, string> = {
  hhmm: 'HHMM (0805)',
  hhmmss: 'HHMMSS (080500)',
  hours: 'Hours since midnight',
  minutes: 'Minutes since midnight',
  seconds: 'Seconds since midnight',
  milliseconds: 'Milliseconds since midnight',
};
const OPTIONS: Option[] = [
  { key: 'encoding', label: 'Encoding', help: 'Such as windows-1250' },
  { key: 'crs', label: 'Projection', help: 'Such as EPSG:2263' },
  { key: 'timeZone', label: 'City’s time zone', help: 'Such as America/New_York', unset: 'From the city or file' },
  { key: 'timeOfDay', label: 'A time that is a number', choices: CLOCKS, only: ['trips', 'points'] },
  { key: 'bbox', label: 'Bounding box', help: 'West, south, east, north', unset: 'The whole file', only: ['roads'] },
  {
    key: 'directions',
    label: 'One-way codes',
    help: 'Such as 1=forward, 2=backward, 3=both, 9=closed',
    only: ['roads'],
  },
];
const TIME_ZONES = Intl.supportedValuesOf('timeZone');

const zonesId = useId();
const offered = computed<Option[]>(() => {
  const choices = Object.fromEntries(preview.parts.map((name) => [name, name]));
  const hasParts = preview.parts.length > 0 || options.value.sheet !== undefined;
  return [
    ...(hasParts ? [{ key: 'sheet', label: 'Sheet, layer or file', choices } as const] : []),
    ...OPTIONS.filter(({ only }) => only?.includes(preview.kind) ?? true),
  ];
});

function correct(key: keyof ReadOptions, event: Event): void {
  const { type, checked, value } = event.target as HTMLInputElement;
  options.value = { ...options.value, [key]: (type === 'checkbox' ? checked : value.trim()) || undefined };
}
</script>

<template>
  <div class="options">
    <FormField
      v-for="{ key, label, help, choices, unset = 'From the file' } in offered"
      :key="key"
      v-slot="{ control }"
      :label="label"
      :help="help"
    >
      <select
        v-if="choices"
        v-bind="control"
        class="input"
        :data-option="key"
        :value="options[key] ?? ''"
        @change="correct(key, $event)"
      >
        <option value="">{{ unset }}</option>
        <option v-for="(words, value) in choices" :key="value" :value="value">{{ words }}</option>
      </select>
      <input
        v-else
        v-bind="control"
        class="input"
        :placeholder="unset"
        :list="key === 'timeZone' ? zonesId : undefined"
        :data-option="key"
        :value="options[key]"
        @change="correct(key, $event)"
        @keydown.enter.prevent="correct(key, $event)"
      />
    </FormField>
    <datalist :id="zonesId"><option v-for="name in TIME_ZONES" :key="name" :value="name" /></datalist>
    <label v-if="preview.kind !== 'points'" class="check">
      <input type="checkbox" :checked="options.allowImplausible" @change="correct('allowImplausible', $event)" />
      Accept what looks like a misreading
    </label>
  </div>
</template>

<style scoped>
.options {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(170px, 1fr));
  align-items: start;
  gap: 8px var(--gap);
}
.check {
  grid-column: 1 / -1;
}
</style>
