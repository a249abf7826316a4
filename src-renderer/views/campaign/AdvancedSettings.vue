<script setup lang="ts">
/** Every other parameter, with its unit, default and meaning. */
import { computed, ref, watch } from 'vue';
import { useRoute } from 'vue-router';
import { settingAt } from '../../../src-shared/settings.ts';
import { counted } from '../../lib/format.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import SettingField from './SettingField.vue';
import { ADVANCED, ADVANCED_GROUPS, isDefault } from './settings.ts';

const campaigns = useCampaigns();
/** A tall window has room for it from the start. */
const open = ref(innerHeight > 900);

const changed = computed(() => ADVANCED.filter((each) => !isDefault(each, settingAt(campaigns.settings, each.path))));
const among = (problems: { path: string }[]): number =>
  problems.filter((problem) => ADVANCED.some(({ path }) => problem.path.startsWith(path))).length;
const faults = computed(() => among(campaigns.problems));
const warnings = computed(() => among(campaigns.warnings));

const route = useRoute();
const asked = computed(() => among([{ path: String(route.query.setting) }]));

watch([faults, asked], (counts) => (open.value ||= counts.some(Boolean)), { immediate: true });
</script>

<template>
  <details class="card" :open="open" @toggle="open = ($event.target as HTMLDetailsElement).open">
    <summary>
      <h2>Advanced</h2>
      <span class="muted small">Bids, fares, phases and the rest of the model</span>
      <span v-if="changed.length > 0" class="badge">{{ changed.length }} changed</span>
      <span v-if="warnings > 0" class="badge warn">{{ counted(warnings, 'warning') }}</span>
      <span v-if="faults > 0" class="badge bad">{{ counted(faults, 'error') }}</span>
    </summary>
    <template v-if="open">
      <section v-for="[heading, settings] in ADVANCED_GROUPS" :key="heading" class="group">
        <h3>{{ heading }}</h3>
        <div class="fields">
          <SettingField v-for="{ path } in settings" :key="path" :path="path" with-default />
        </div>
      </section>
    </template>
  </details>
</template>

<style scoped>
summary {
  padding: 10px 14px;
  border-radius: 8px;
  outline-offset: -2px;
  cursor: pointer;
}
summary > * {
  display: inline;
  margin: 0 4px;
}
.group {
  display: grid;
  grid-template-columns: 120px minmax(0, 1fr);
  gap: 16px;
  padding: 14px;
  border-top: 1px solid var(--border);
}
.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(280px, 1fr));
  gap: 14px 20px;
}
</style>
