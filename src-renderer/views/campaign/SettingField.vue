<script setup lang="ts">
/** One setting of the open campaign, built from the schema's words. An empty box means the default. */
import { computed, useTemplateRef, watchPostEffect, type ComponentPublicInstance } from 'vue';
import { useRoute } from 'vue-router';
import { settingAt, type Setting } from '../../../src-shared/campaign/settings.ts';
import FormField from '../../components/FormField.vue';
import NumberInput from '../../components/NumberInput.vue';
import { formatDay } from '../../lib/format.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { defaultText, isDefault, settingNamed } from './settings.ts';

const props = defineProps<{
  path: string;
  unit?: string;
  help?: string;
  placeholder?: string;
  withDefault?: boolean;
}>();

const campaigns = useCampaigns();
const setting = computed(() => settingNamed(props.path) as Setting);
const value = computed({
  get: () => settingAt(campaigns.settings, props.path) as string | number | undefined,
  set: (typed) => campaigns.set({ [props.path]: typed === '' ? undefined : typed }),
});
const dates = computed({
  get: () => [settingAt(campaigns.settings, props.path) ?? []].flat().map(String),
  set: (chosen) => campaigns.set({ [props.path]: chosen.toSorted() }),
});
// A date that the city no longer has stays in the list, so that it can be unticked.
const days = computed(() => [...new Set([...(campaigns.city?.days.map(({ date }) => date) ?? []), ...dates.value])]);
const stored = computed(() => new Set(campaigns.city?.days.map(({ date }) => date)));

const error = computed(() => campaigns.problems.find(({ path }) => `${path}.`.startsWith(`${props.path}.`))?.message);
const warning = computed(() => campaigns.warnings.find(({ path }) => path === props.path)?.message);
const hint = computed(() => props.placeholder ?? String(setting.value.defaultValue ?? ''));

// A remedy's button leads here.
const route = useRoute();
const field = useTemplateRef<ComponentPublicInstance>('field');
watchPostEffect(() => {
  if (route.query.setting === props.path) field.value?.$el.querySelector('input, select')?.focus();
});
</script>

<template>
  <FormField
    ref="field"
    v-slot="{ control }"
    :label="setting.label"
    :unit="unit ?? setting.unit"
    :help="help ?? setting.help"
    :error="error"
    :warning="warning"
  >
    <div
      v-if="setting.kind === 'list'"
      class="days card scroll"
      role="group"
      :aria-label="setting.label"
      v-bind="control"
    >
      <label v-for="day in days" :key="day" class="check">
        <input v-model="dates" type="checkbox" :value="day" />{{
          stored.has(day) ? formatDay(day) : `${day} (no trips)`
        }}
      </label>
    </div>
    <div v-else class="row">
      <select v-if="setting.kind === 'choice'" v-bind="control" v-model="value" class="input grow">
        <option v-if="value === undefined" :value="undefined" hidden>{{ hint }}</option>
        <option v-for="choice in setting.choices" :key="choice">{{ choice }}</option>
      </select>
      <input
        v-else-if="setting.kind === 'text'"
        v-bind="control"
        v-model="value"
        class="input grow"
        :placeholder="hint"
        autocomplete="off"
      />
      <NumberInput v-else v-bind="control" v-model="value" class="grow" :placeholder="hint" />
      <template v-if="withDefault">
        <span v-if="isDefault(setting, value)" class="default muted small">Default: {{ defaultText(setting) }}</span>
        <button
          v-else
          class="default link small"
          :aria-label="`Reset to ${defaultText(setting)}: ${setting.label}`"
          @click="value = undefined"
        >
          Reset to {{ defaultText(setting) }}
        </button>
      </template>
    </div>
  </FormField>
</template>

<style scoped>
.default {
  flex: none;
  min-width: 88px;
}
.days {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(140px, 1fr));
  gap: 6px;
  max-height: 132px;
  padding: 8px;
}
.field:has(.days) {
  grid-column: 1 / -1;
}
</style>
