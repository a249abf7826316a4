<script setup lang="ts">
/** The campaigns, and the settings of the open one. */
import { Copy, FileDown, FileUp, Pencil, Plus, Settings2, Sparkles, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import CalloutNote from '../../components/CalloutNote.vue';
import EmptyState from '../../components/EmptyState.vue';
import MenuButton from '../../components/MenuButton.vue';
import PanelCard from '../../components/PanelCard.vue';
import PushButton from '../../components/PushButton.vue';
import ViewPage from '../../components/ViewPage.vue';
import { pointsAt, useCampaignPreview } from '../../lib/campaign-preview.ts';
import { counted } from '../../lib/format.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import BuyingPanel from './BuyingPanel.vue';
import { useCampaignActions } from './campaign-actions.ts';
import CampaignList from './CampaignList.vue';
import DemandPanel from './DemandPanel.vue';
import FoldedSettings from './FoldedSettings.vue';
import NewCampaignDialog from './NewCampaignDialog.vue';
import NotCalibrated from './NotCalibrated.vue';
import RunGlance from './RunGlance.vue';
import SettingField from './SettingField.vue';
import { settingNamed } from './settings.ts';

const campaigns = useCampaigns();
const actions = useCampaignActions();
const preview = useCampaignPreview();
const creating = ref(false);

const more = computed(() => [
  { label: 'Import a campaign file…', icon: FileUp, action: actions.openFile },
  { label: 'Export this campaign…', icon: FileDown, action: actions.saveFile, disabled: !campaigns.current },
  { label: 'Add the demo campaign', icon: Sparkles, action: actions.addDemo },
]);

const placed = computed(() => pointsAt(campaigns.settings, 'tasks.points').length);
const offRoad = computed(
  () => [...(preview.value?.tasks ?? []), ...(preview.value?.depots ?? [])].filter((point) => point.farFromRoad).length,
);
const budgetHelp = computed(() =>
  campaigns.settings.procurement === 'vans'
    ? 'Unused: it pays drivers, not vans.'
    : 'For drivers. Vans and sensors come on top.',
);
const operatorActions = computed(() => [campaigns.settings.actions ?? []].flat().length);
/** Faults that no field of this view can show. */
const elsewhere = computed(() =>
  campaigns.problems.filter(({ path }) => !settingNamed(path) && !path.startsWith('fleet.shifts')),
);
</script>

<template>
  <ViewPage title="Campaign" lead="Set the tasks and a budget, choose who does them, and press Run.">
    <template #actions>
      <template v-if="campaigns.current">
        <PushButton variant="quiet" :icon="Pencil" @click="actions.rename">Rename</PushButton>
        <PushButton variant="quiet" :icon="Copy" @click="actions.duplicate">Duplicate</PushButton>
        <PushButton variant="quiet" :icon="Trash2" @click="actions.remove">Delete</PushButton>
      </template>
      <MenuButton variant="quiet" label="More" :items="more" />
    </template>

    <div v-if="campaigns.current" class="layout grow">
      <div class="stack">
        <PanelCard title="Campaigns" flush class="grow">
          <template #actions>
            <PushButton :icon="Plus" aria-label="New campaign" @click="creating = true">New</PushButton>
          </template>
          <CampaignList />
        </PanelCard>
        <RunGlance />
      </div>

      <div :key="campaigns.current.id" class="form stack scroll">
        <CalloutNote v-if="elsewhere.length > 0" tone="bad">
          <p v-for="{ path, message } in elsewhere.slice(0, 3)" :key="path">{{ path }}: {{ message }}</p>
        </CalloutNote>
        <CalloutNote v-if="offRoad > 0" tone="warn">
          Too far from this city’s roads to run: {{ counted(offRoad, 'task or depot', 'tasks or depots') }}.
          <RouterLink to="/tasks">Mend that on the map</RouterLink>
        </CalloutNote>
        <CalloutNote v-if="operatorActions > 0">
          This campaign replays {{ counted(operatorActions, 'change') }} that an operator made in mid-run.
          <template #actions><PushButton @click="campaigns.set({ actions: [] })">Remove</PushButton></template>
        </CalloutNote>
        <NotCalibrated />
        <div class="top">
          <PanelCard title="Budget and tasks">
            <div class="basics">
              <SettingField
                class="wide"
                path="budget"
                :unit="String(campaigns.settings.currency ?? '')"
                :help="budgetHelp"
              />
              <SettingField path="tasks.random" help="" placeholder="0" />
              <RouterLink class="placed" to="/tasks">{{
                placed ? `and ${counted(placed, 'placed task')}` : 'Place on the map'
              }}</RouterLink>
              <SettingField path="tasks.urgent.count" help="" title="They appear unannounced, at random junctions." />
              <SettingField path="tasks.urgent.minutes" help="" title="From when an urgent task appears." />
            </div>
          </PanelCard>
          <BuyingPanel />
        </div>
        <DemandPanel :trips-in-window="preview.value?.tripsInWindow" />
        <FoldedSettings />
      </div>
    </div>

    <EmptyState v-else :icon="Settings2" title="No campaign yet">
      A campaign holds a budget, a fleet and the places to sense. Start one, or look at the demo on its generated city.
      <template #actions>
        <PushButton variant="primary" :icon="Plus" @click="creating = true">New campaign</PushButton>
        <PushButton @click="actions.addDemo">Add the demo campaign</PushButton>
      </template>
    </EmptyState>
    <NewCampaignDialog v-if="creating" @close="creating = false" />
  </ViewPage>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(196px, 15vw, 280px) minmax(0, 1fr);
  gap: var(--gap);
}
.form {
  scroll-padding: 64px;
}
.form > :deep(*) {
  flex: none;
}
.top {
  display: grid;
  grid-template-columns: minmax(270px, 1fr) 2fr;
  gap: var(--gap);
}
.basics {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px var(--gap);
  margin-bottom: -4px;
}
.wide {
  grid-column: span 2;
}
.placed {
  margin-top: 28px;
}
</style>
