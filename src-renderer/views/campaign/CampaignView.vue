<script setup lang="ts">
/** The campaigns, and the settings of the open one. */
import { Copy, FileDown, FileUp, Pencil, Plus, Settings2, Sparkles, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import CalloutNote from '../../components/CalloutNote.vue';
import EmptyState from '../../components/EmptyState.vue';
import MenuButton from '../../components/MenuButton.vue';
import MessageNote from '../../components/MessageNote.vue';
import NextStep from '../../components/NextStep.vue';
import PanelCard from '../../components/PanelCard.vue';
import PushButton from '../../components/PushButton.vue';
import RunButton from '../../components/RunButton.vue';
import ViewPage from '../../components/ViewPage.vue';
import { useCampaignPreview } from '../../lib/campaign-preview.ts';
import { counted } from '../../lib/format.ts';
import { linkTo } from '../../lib/links.ts';
import { useApp } from '../../stores/app.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { useEdited, useRuns } from '../../stores/runs.ts';
import BuyingPanel from './BuyingPanel.vue';
import { useCampaignActions } from './campaign-actions.ts';
import CampaignList from './CampaignList.vue';
import DemandPanel from './DemandPanel.vue';
import FoldedSettings from './FoldedSettings.vue';
import NewCampaignDialog from './NewCampaignDialog.vue';
import NotCalibrated from './NotCalibrated.vue';
import RunGlance from './RunGlance.vue';
import { settingNamed } from './settings.ts';
import TasksPanel from './TasksPanel.vue';

const app = useApp();
const campaigns = useCampaigns();
const actions = useCampaignActions();
const preview = useCampaignPreview();
const runs = useRuns();
const edited = useEdited();
const creating = ref(false);

const more = computed(() => [
  { label: 'Import a campaign file…', icon: FileUp, action: actions.openFile },
  { label: 'Export this campaign…', icon: FileDown, action: actions.saveFile, disabled: !campaigns.current },
  { label: 'Add the demo campaign', icon: Sparkles, action: actions.addDemo },
]);

const offRoad = computed(
  () => [...(preview.value?.tasks ?? []), ...(preview.value?.depots ?? [])].filter((point) => point.farFromRoad).length,
);
/** The run on show may be another campaign's. */
const ownRun = computed(
  () => (runs.ofCampaign.find((run) => run === runs.current) ?? runs.ofCampaign.at(0))?.summary.runId,
);
const operatorActions = computed(() => [campaigns.settings.actions ?? []].flat().length);
/** Faults that no field of this view can show. */
const elsewhere = computed(() =>
  campaigns.problems.filter(({ path }) => !settingNamed(path) && !path.startsWith('fleet.shifts')),
);
</script>

<template>
  <ViewPage title="Campaign" lead="What drivers may be paid, and what your vans cost.">
    <template #actions>
      <template v-if="campaigns.current">
        <PushButton variant="quiet" :icon="Pencil" @click="actions.rename">Rename</PushButton>
        <PushButton variant="quiet" :icon="Copy" @click="actions.duplicate">Duplicate</PushButton>
        <PushButton variant="quiet" :icon="Trash2" @click="actions.remove">Delete</PushButton>
      </template>
      <MenuButton variant="quiet" label="More" :items="more" />
      <template v-if="campaigns.current">
        <RunButton v-if="edited || runs.ofCampaign.length === 0" label="Next: run it" onward />
        <NextStep v-else :to="linkTo('results', { run: ownRun })">the results</NextStep>
      </template>
    </template>

    <div v-if="campaigns.current" class="layout grow">
      <div class="stack">
        <PanelCard title="Campaigns" flush class="grow">
          <template #actions>
            <PushButton :icon="Plus" aria-label="New campaign" @click="creating = true">New</PushButton>
          </template>
          <CampaignList />
        </PanelCard>
        <RunGlance :run-id="ownRun" />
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
        <CalloutNote v-if="app.cities.every(({ generated }) => generated)">
          This city is generated, to try things out on. Bring your own roads, trips and tasks for a real answer.
          <template #actions><RouterLink class="button" to="/data">Use my own files</RouterLink></template>
        </CalloutNote>
        <NotCalibrated />
        <div class="top">
          <TasksPanel />
          <BuyingPanel />
        </div>
        <FoldedSettings>
          <template #after-vans>
            <MessageNote v-for="note in campaigns.notes" :key="note.line" tone="info" :message="note" />
            <DemandPanel :trips-in-window="preview.value?.tripsInWindow" />
          </template>
        </FoldedSettings>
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
  grid-template-columns: minmax(336px, 1fr) minmax(0, 2fr);
  gap: var(--gap);
}
</style>
