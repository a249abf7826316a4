<script setup lang="ts">
/** What a first campaign can leave alone: the vans, the auction, the street, sensing in passing, and the paper's parameters. */
import { computed } from 'vue';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { settingAt, type Setting } from '../../../src-shared/campaign/settings.ts';
import CalloutNote from '../../components/CalloutNote.vue';
import PushButton from '../../components/PushButton.vue';
import { formatMoney } from '../../lib/format.ts';
import { useApp } from '../../stores/app.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import MechanismPicker from './MechanismPicker.vue';
import SettingFields from './SettingFields.vue';
import SettingsFold from './SettingsFold.vue';
import ShiftsField from './ShiftsField.vue';
import { auctionGist, passingGist, streetGist, vansGist } from './gists.ts';
import { ADVANCED, ADVANCED_GROUPS, FOLDED, isDefault, settingNamed } from './settings.ts';

const app = useApp();
const campaigns = useCampaigns();

/** The words keep to the last sound draft while a field is being mended. */
const sound = computed<Campaign | null>((before) => campaigns.campaign ?? before ?? null);
const gist = (of: (campaign: Campaign) => string): string => (sound.value ? of(sound.value) : '');
const without = (paths: string[], own: string): string[] => paths.filter((path) => path !== own);

const advancedGist = computed(() => {
  const { length } = ADVANCED.filter(
    (path) => !isDefault(settingNamed(path) as Setting, settingAt(campaigns.settings, path)),
  );
  return `Bids, fares, phases and the paper’s other parameters${length > 0 ? ` · ${length} changed` : ''}`;
});
</script>

<template>
  <SettingsFold title="Own vans" :paths="FOLDED.vans" :gist="gist(vansGist)">
    <CalloutNote v-if="sound?.procurement === 'auction'">
      This campaign buys from drivers only, so of these only the price per km counts.
    </CalloutNote>
    <SettingFields :paths="FOLDED.vans" />
  </SettingsFold>
  <slot name="after-vans" />

  <SettingsFold
    title="Auction"
    :paths="FOLDED.auction"
    :gist="gist((campaign) => auctionGist(campaign, app.mechanismTitle(campaign.mechanism)))"
  >
    <MechanismPicker />
    <SettingFields :paths="without(FOLDED.auction, 'mechanism')" />
  </SettingsFold>

  <SettingsFold title="On the street" :paths="FOLDED.street" :gist="gist(streetGist)">
    <SettingFields :paths="without(FOLDED.street, 'fleet.shifts')" />
    <ShiftsField />
  </SettingsFold>

  <SettingsFold title="Sensing in passing" :paths="[...FOLDED.detours, ...FOLDED.passing]" :gist="gist(passingGist)">
    <SettingFields :paths="FOLDED.detours" />
    <CalloutNote v-if="sound">
      The saving from detours rests on the assumed base reward of {{ formatMoney(sound.detours.baseReward) }}, against
      {{ formatMoney(sound.sensing.baseReward) }} for an idle driver. Run the campaign with both before you rely on it.
      <template
        v-if="sound.detours.maxDelaySeconds > 0 && sound.detours.baseReward < sound.sensing.baseReward"
        #actions
      >
        <PushButton @click="campaigns.set({ 'detours.baseReward': sound.sensing.baseReward })"
          >Set it to {{ formatMoney(sound.sensing.baseReward) }}</PushButton
        >
      </template>
    </CalloutNote>
    <CalloutNote
      v-if="sound && sound.detours.maxDelaySeconds > 0 && sound.sensing.stopSeconds > sound.detours.maxDelaySeconds"
      tone="warn"
    >
      A stop of {{ sound.sensing.stopSeconds }} s alone delays a rider too long, so only tasks with a shorter stop of
      their own can be detours.
      <template #actions>
        <PushButton @click="campaigns.set({ 'sensing.stopSeconds': 0 })">Sense without stopping</PushButton>
      </template>
    </CalloutNote>
    <SettingFields :paths="FOLDED.passing" />
  </SettingsFold>

  <SettingsFold title="Advanced" :paths="ADVANCED" :gist="advancedGist">
    <section v-for="[heading, paths] in ADVANCED_GROUPS" :key="heading" class="group">
      <h3>{{ heading }}</h3>
      <SettingFields :paths="paths" />
    </section>
  </SettingsFold>
</template>

<style scoped>
.group {
  display: grid;
  grid-template-columns: 120px minmax(0, 1fr);
  gap: 16px;
}
.group + .group {
  padding-top: 14px;
  border-top: 1px solid var(--border);
}
</style>
