<script setup lang="ts">
/** Says so where the campaign asks for travel times that its city has not learned. */
import { bridge } from '../../bridge/index.ts';
import CalloutNote from '../../components/CalloutNote.vue';
import PushButton from '../../components/PushButton.vue';
import { useResource } from '../../lib/resource.ts';
import { useApp } from '../../stores/app.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { valueIn } from './settings.ts';

const app = useApp();
const campaigns = useCampaigns();

const lacking = useResource(
  () =>
    campaigns.city && valueIn(campaigns.settings, 'travel.model') === 'learned'
      ? { city: campaigns.city.name, version: app.dataVersion }
      : null,
  async ({ city }, options) => (await bridge.call('travel.calibration', { city }, options)) === null,
);
</script>

<template>
  <CalloutNote v-if="lacking.value" tone="warn">
    This campaign drives by learned travel times, and its city has none yet.
    <RouterLink to="/data">Calibrate it under Data</RouterLink>
    <template #actions>
      <PushButton @click="campaigns.set({ 'travel.model': 'steady' })">Drive at one speed</PushButton>
    </template>
  </CalloutNote>
</template>
