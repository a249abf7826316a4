<script setup lang="ts">
/** Who does the tasks, and the fleet that they can be bought from. */
import { computed } from 'vue';
import type { Campaign } from '../../../src-shared/campaign.ts';
import PanelCard from '../../components/PanelCard.vue';
import { useCampaigns } from '../../stores/campaigns.ts';
import SettingField from './SettingField.vue';
import { valueIn } from './settings.ts';

const WAYS: Record<Campaign['procurement'], { title: string; summary: string }> = {
  mix: { title: 'Vans and drivers', summary: 'A driver gets a task that costs a van more, or that no van can make.' },
  vans: { title: 'Vans alone', summary: 'Your own vans do every task that they can reach, on planned rounds.' },
  auction: { title: 'Drivers alone', summary: 'The paper’s model: every task is auctioned, and no van drives.' },
};

const campaigns = useCampaigns();
const chosen = computed({
  get: () => valueIn(campaigns.settings, 'procurement'),
  set: (procurement) => campaigns.set({ procurement }),
});
</script>

<template>
  <PanelCard title="Way of buying">
    <div role="radiogroup" aria-label="Way of buying">
      <label v-for="({ title, summary }, way) in WAYS" :key="way" class="radio-row">
        <input v-model="chosen" type="radio" name="procurement" :value="way" />
        <strong>{{ title }}</strong>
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
  grid-template-columns: 16px 112px minmax(0, 1fr);
  align-items: center;
  gap: 8px;
}
.tiles {
  margin-bottom: -4px;
}
</style>
