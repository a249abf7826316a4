<script setup lang="ts">
/** The mechanisms, each with what it guarantees and what it does not. */
import { Check, X } from '@lucide/vue';
import { computed } from 'vue';
import CalloutNote from '../../components/CalloutNote.vue';
import { useApp } from '../../stores/app.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { settingNamed } from './settings.ts';

const app = useApp();
const campaigns = useCampaigns();

const GUARANTEES = [
  { key: 'withinBudget', label: 'Keeps to budget' },
  { key: 'truthful', label: 'Honest bids pay' },
  { key: 'individuallyRational', label: 'Nobody underpaid' },
] as const;

const usual = settingNamed('mechanism')?.defaultValue;
const chosen = computed({
  get: () => campaigns.settings.mechanism ?? usual,
  set: (mechanism) => campaigns.set({ mechanism }),
});
</script>

<template>
  <div role="radiogroup" aria-label="Mechanism">
    <div class="option heading muted small" aria-hidden="true">
      <h3>Mechanism</h3>
      <span v-for="{ label } in GUARANTEES" :key="label">{{ label }}</span>
    </div>
    <label v-for="mechanism in app.mechanisms" :key="mechanism.name" class="option radio-row">
      <input v-model="chosen" type="radio" name="mechanism" :value="mechanism.name" />
      <span>
        <strong>{{ mechanism.title }}</strong>
        <span v-if="mechanism.name === usual" class="badge">Default</span>
        <span class="summary muted small">{{ mechanism.summary }}</span>
      </span>
      <component
        :is="mechanism[key] ? Check : X"
        v-for="{ key, label } in GUARANTEES"
        :key="key"
        :size="15"
        :class="mechanism[key] ? 'good' : 'bad'"
        role="img"
        aria-hidden="false"
        :aria-label="`${label}: ${mechanism[key] ? 'yes' : 'no'}`"
      />
    </label>
    <CalloutNote v-if="!app.mechanisms.some(({ name }) => name === chosen)" tone="bad">
      There is no mechanism “{{ chosen }}”. Choose one of these.
    </CalloutNote>
  </div>
</template>

<style scoped>
[role='radiogroup'] {
  display: flex;
  flex-direction: column;
  margin: -6px -8px 0;
}
.option {
  display: grid;
  flex: auto;
  grid-template-columns: 16px minmax(0, 1fr) repeat(3, 58px);
  align-items: center;
  gap: 0 8px;
  padding: 4px 8px;
}
svg {
  justify-self: center;
}
.heading {
  flex: none;
  font-size: 11px;
  line-height: 1.2;
  text-align: center;
}
.heading h3 {
  grid-column: span 2;
  color: var(--text);
  text-align: left;
}
.summary {
  display: block;
  line-height: 1.3;
}
.badge {
  margin-left: 6px;
  padding-block: 0;
}
</style>
