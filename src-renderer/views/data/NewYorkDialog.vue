<script setup lang="ts">
/** Asks which month of New York's data to fetch. It is the one thing in Curbsense that uses the network. */
import { computed, reactive } from 'vue';
import { dataCalls } from '../../../src-shared/calls/data.ts';
import type { CheckedInput } from '../../../src-shared/calls/index.ts';
import { NYC_ADDRESSES } from '../../../src-shared/data/imports.ts';
import { check } from '../../../src-shared/validate.ts';
import FormField from '../../components/FormField.vue';
import ModalDialog from '../../components/ModalDialog.vue';
import PushButton from '../../components/PushButton.vue';

const emit = defineEmits<{ close: []; fetch: [input: CheckedInput<'data.downloadNyc'>] }>();

const form = reactive({ month: '2022-01', city: 'manhattan', ...NYC_ADDRESSES });
const checked = computed(() => check(dataCalls['data.downloadNyc'].input, { ...form }));
const errorOf = (field: string): string | undefined =>
  checked.value.problems.find(({ path }) => path === field)?.message;

const FIELDS = [
  { key: 'month', label: 'Month', help: 'The city publishes a month some weeks after it ends.' },
  { key: 'city', label: 'Into the city', help: 'A city of this name has its roads and zones replaced.' },
  { key: 'tlcUrl', label: 'Trips and zones from', help: 'The NYC Taxi and Limousine Commission’s files.' },
  { key: 'overpassUrl', label: 'Roads from', help: 'An Overpass server of OpenStreetMap.' },
] as const;

function submit(): void {
  if (checked.value.value) emit('fetch', checked.value.value);
}
</script>

<template>
  <ModalDialog
    title="Get New York data"
    description="Downloads Manhattan’s roads, the taxi zones and a month of yellow-taxi trips, and sets up a campaign on them. Nothing else in Curbsense uses the network."
    :width="660"
    @close="emit('close')"
    @submit="submit"
  >
    <div class="fields">
      <FormField
        v-for="{ key, label, help } in FIELDS"
        :key="key"
        v-slot="{ control }"
        :label="label"
        :help="help"
        :error="errorOf(key)"
      >
        <input v-bind="control" v-model.trim="form[key]" class="input" />
      </FormField>
    </div>
    <template #actions
      ><PushButton type="submit" variant="primary" :disabled="!checked.value">Download</PushButton></template
    >
  </ModalDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--gap);
}
</style>
