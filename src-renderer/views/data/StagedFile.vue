<script setup lang="ts">
/** The next file to import: what it holds, how it is read, and into which city it goes. */
import { computed, ref, useId } from 'vue';
import { useRouter } from 'vue-router';
import type { FileKind } from '../../../src-shared/data/imports.ts';
import { bridge } from '../../bridge/index.ts';
import AsyncState from '../../components/AsyncState.vue';
import CalloutNote from '../../components/CalloutNote.vue';
import JobProgress from '../../components/JobProgress.vue';
import PanelCard from '../../components/PanelCard.vue';
import PushButton from '../../components/PushButton.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import FileReading from '../../components/files/FileReading.vue';
import PointsDialog from '../../components/files/PointsDialog.vue';
import { useResource } from '../../lib/resource.ts';
import { useApp } from '../../stores/app.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { useJobs } from '../../stores/jobs.ts';
import { IMPORTING, nameOf, useStaging, type Staged } from './staging.ts';

const { staged } = defineProps<{ staged: Staged }>();

const KINDS: Record<FileKind, string> = { roads: 'Roads', zones: 'Zones', trips: 'Trips', points: 'Tasks or depots' };

const app = useApp();
const campaigns = useCampaigns();
const staging = useStaging();
const jobs = useJobs();
const router = useRouter();
const id = useId();
const addingPoints = ref(false);

const target = computed(() => app.city(staging.city.trim()));
const preview = useResource(
  () => ({
    file: staged.files[0],
    edges: staged.edges,
    kind: staged.kind,
    options: staged.options,
    city: target.value?.name,
  }),
  (input, options) => bridge.call('data.preview', input, options),
  { keep: true },
);
const job = computed(() => jobs.find(IMPORTING));
const kinds = computed(() => (preview.value?.kinds ?? [staged.kind]).map((value) => ({ value, label: KINDS[value] })));
const readable = computed(() => !preview.loading && preview.value?.problem === null);
const effect = computed(() => {
  if (staging.city.trim() === '') return 'Name the city that this file belongs to.';
  if (!target.value) return 'This makes a new city.';
  const held = { roads: target.value.nodes, zones: target.value.zones }[staged.kind as string];
  return held ? `This replaces its ${staged.kind}. Past runs stay as they are.` : '';
});

async function chooseEdges(): Promise<void> {
  const [edges] = await jobs.pickFiles({ title: 'Choose the other table of the roads' });
  if (edges) staging.amend({ edges });
}

/** The city that was just imported, where the open campaign is on another. */
const otherCity = computed(() => {
  const city = staging.finished.length > 0 ? target.value : undefined;
  return city?.nodes && city.days.length > 0 && city.name !== campaigns.city?.name ? city.name : null;
});

async function addToNewCampaign(city: string): Promise<void> {
  await jobs.run('Making the campaign', async () => {
    await campaigns.addFor(city, `Campaign in ${city}`);
    addingPoints.value = true;
  });
}

function pointsAdded(): void {
  staging.next();
  if (!staging.current) void router.push('/tasks');
}
</script>

<template>
  <PanelCard
    :title="nameOf(staged)"
    :note="staging.queue.length > 1 ? `${staging.queue.length - 1} more to follow` : ''"
    flush
  >
    <template #actions>
      <SegmentedControl
        v-if="staged.files.length === 1 && kinds.length > 1"
        label="The file holds"
        :model-value="staged.kind"
        :options="kinds"
        :disabled="!!job"
        @update:model-value="staging.amend({ kind: $event, options: {} })"
      />
      <span v-else class="badge">{{ KINDS[staged.kind] }}</span>
    </template>
    <div class="reading scroll" :inert="!!job">
      <AsyncState v-slot="{ value }" :of="preview" what="the preview">
        <FileReading
          :model-value="staged.options"
          :preview="value"
          @update:model-value="staging.amend({ options: $event })"
        />
      </AsyncState>
    </div>
    <form class="foot stack" @submit.prevent="staging.importCurrent">
      <CalloutNote v-if="staging.failure" tone="bad">{{ staging.failure }}</CalloutNote>
      <CalloutNote v-else-if="preview.value?.needsEdges && !staged.edges">
        Roads need a table of junctions and a table of the edges between them.
        <template #actions><PushButton @click="chooseEdges">Choose the other file…</PushButton></template>
      </CalloutNote>
      <p v-else-if="preview.value?.outcome">
        <span class="muted">{{ staged.files.length > 1 ? 'In the first file:' : 'In this file:' }}</span>
        {{ preview.value.outcome }}
      </p>
      <JobProgress v-if="job" :job="job" />
      <div v-else class="row">
        <p v-if="staged.kind === 'points'" class="muted grow">
          {{
            campaigns.current
              ? 'Points belong to a campaign, not to a city.'
              : 'Points belong to a campaign. Set one up first.'
          }}
        </p>
        <template v-else>
          <label :for="id"><strong>Into the city</strong></label>
          <input
            :id="id"
            v-model="staging.city"
            class="input"
            :list="`${id}-cities`"
            placeholder="Such as manhattan"
            maxlength="200"
          />
          <datalist :id="`${id}-cities`">
            <option v-for="{ name } in app.cities.filter(({ generated }) => !generated)" :key="name" :value="name" />
          </datalist>
          <p class="muted small grow">{{ effect }}</p>
        </template>
        <PushButton @click="staging.next">{{ staging.queue.length > 1 ? 'Skip' : 'Discard' }}</PushButton>
        <template v-if="staged.kind === 'points'">
          <PushButton
            :variant="otherCity ? undefined : 'primary'"
            :disabled="!readable || !campaigns.current"
            @click="addingPoints = true"
            >Add to the open campaign…</PushButton
          >
          <PushButton v-if="otherCity" variant="primary" :disabled="!readable" @click="addToNewCampaign(otherCity)"
            >New campaign in {{ otherCity }}…</PushButton
          >
        </template>
        <PushButton v-else type="submit" variant="primary" :disabled="!readable || staging.city.trim() === ''"
          >Import {{ staged.kind }}</PushButton
        >
      </div>
    </form>
    <PointsDialog
      v-if="addingPoints"
      :file="staged.files[0]"
      :options="staged.options"
      @close="addingPoints = false"
      @added="pointsAdded"
    />
  </PanelCard>
</template>

<style scoped>
.panel {
  align-self: start;
  max-height: 100%;
}
.reading {
  min-height: 0;
  padding: 10px 14px;
}
.foot {
  --gap: 8px;
  padding: 10px 14px;
  border-top: 1px solid var(--border);
  background: var(--sunken);
}
</style>
