<script setup lang="ts">
/** Who does the tasks, and the fleet that they can be bought from. */
import { computed } from 'vue';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { WAYS } from '../../../src-shared/studies/ways.ts';
import PanelCard from '../../components/PanelCard.vue';
import { useCampaigns } from '../../stores/campaigns.ts';
import SettingField from './SettingField.vue';
import { valueIn } from './settings.ts';

const SUMMARIES: Record<Campaign['procurement'], string> = {
  mix: 'Vans and drivers. A driver gets what a van does dearly, or too late.',
  vans: 'Your own vans do every task that they can reach, on rounds.',
  auction: 'Drivers alone, as in the paper. No van drives.',
};

const campaigns = useCampaigns();
const chosen = computed({
  get: () => valueIn(campaigns.settings, 'procurement'),
  set: (procurement) => campaigns.set({ procurement }),
});
</script>

<template>
  <PanelCard title="Way of buying" note="Results can find the cheapest for you.">
    <div role="radiogroup" aria-label="Way of buying">
      <label v-for="(summary, way) in SUMMARIES" :key="way" class="radio-row">
        <input v-model="chosen" type="radio" name="procurement" :value="way" />
        <strong>{{ WAYS[way] }}</strong>
        <span class="muted small">{{ summary }}</span>
      </label>
    </div>
    <div class="tiles">
      <SettingField path="fleet.typeA" help="Riders only" />
      <SettingField path="fleet.typeB" help="With a sensor: riders or tasks" />
      <SettingField path="fleet.sensorCost" help="Each Type-B vehicle and van" />
    </div>
  </PanelCard>
</template>

<style scoped>
[role='radiogroup'] {
  display: grid;
  flex: auto;
  margin: 0 -8px;
}
label {
  display: grid;
  grid-template-columns: 16px 74px minmax(0, 1fr);
  align-items: center;
  gap: 8px;
}
.tiles {
  margin-bottom: -4px;
}
</style>
