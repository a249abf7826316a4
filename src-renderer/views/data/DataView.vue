<script setup lang="ts">
/** Brings files into the workspace, and lists the cities that they make up. */
import { ArrowRight, CloudDownload, Database, FileUp } from '@lucide/vue';
import { computed, ref } from 'vue';
import { useRouter } from 'vue-router';
import type { CheckedInput } from '../../../src-shared/calls/index.ts';
import { bridge } from '../../bridge/index.ts';
import AsyncState from '../../components/AsyncState.vue';
import EmptyState from '../../components/EmptyState.vue';
import DropArea from '../../components/files/DropArea.vue';
import RowReport from '../../components/files/RowReport.vue';
import NextStep from '../../components/NextStep.vue';
import PanelCard from '../../components/PanelCard.vue';
import PushButton from '../../components/PushButton.vue';
import ViewPage from '../../components/ViewPage.vue';
import { linkTo } from '../../lib/links.ts';
import { useResource } from '../../lib/resource.ts';
import { useApp } from '../../stores/app.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNotices } from '../../stores/notices.ts';
import CityCard from './CityCard.vue';
import NewYorkDialog from './NewYorkDialog.vue';
import StagedFile from './StagedFile.vue';
import { useStaging } from './staging.ts';
import WorkspaceCard from './WorkspaceCard.vue';

const FETCHING = 'Getting New York data';
const ACCEPTED = {
  Roads: 'OpenStreetMap, GraphML, a GIS layer of lines, a traffic model’s network, or tables',
  Zones: 'A GIS layer of areas; optional unless trips name zones',
  Trips: 'CSV, gzipped CSV or Parquet, with coordinates or zone ids',
  Tasks: 'The places to visit: CSV, Excel or a GIS layer of points',
};

const app = useApp();
const campaigns = useCampaigns();
const staging = useStaging();
const jobs = useJobs();
const notices = useNotices();
const router = useRouter();
const askingNewYork = ref(false);

const imports = useResource(
  () => app.dataVersion,
  (_, options) => bridge.call('data.listImports', {}, options),
  { keep: true },
);

/** A city of the user's that can hold a campaign, and has none. */
const unused = computed(() =>
  app.cities.find(
    ({ name, generated, nodes, trips }) =>
      !generated && nodes > 0 && trips > 0 && !campaigns.list.some(({ city }) => city === name),
  ),
);

function startCampaign(city: string): Promise<unknown> {
  return jobs.run('Adding a campaign', () =>
    campaigns.addFor(city, `Campaign in ${city}`).then(() => router.push('/tasks')),
  );
}

async function choose(): Promise<void> {
  await staging.add(await jobs.pickFiles({ title: 'Import roads, zones, trips or tasks', multiple: true }));
}

async function getNewYork(input: CheckedInput<'data.downloadNyc'>): Promise<void> {
  askingNewYork.value = false;
  const got = await jobs.run(FETCHING, (options) => bridge.call('data.downloadNyc', input, options));
  await Promise.all([app.refreshCities(), campaigns.refresh()]);
  if (!got) return;
  staging.finished = (['trips', 'zones', 'roads'] as const).map((kind) => ({
    title: `New York: ${kind} of ${got.city}`,
    report: got[kind],
  }));
  await campaigns.select(got.campaignId);
  notices.tell(`“${got.campaignName}” is ready to run`, {
    link: { label: 'Open the campaign', to: linkTo('campaign') },
  });
}
</script>

<template>
  <ViewPage title="Data" lead="A city needs roads and trips. Your files stay on this computer.">
    <template #actions>
      <PushButton :icon="CloudDownload" :busy="!!jobs.find(FETCHING)" @click="askingNewYork = true"
        >Get New York data…</PushButton
      >
      <template v-if="!staging.current">
        <PushButton v-if="unused" variant="primary" @click="startCampaign(unused.name)"
          >Next: your tasks<ArrowRight :size="15"
        /></PushButton>
        <NextStep v-else-if="campaigns.city?.generated === false" to="/tasks">your tasks</NextStep>
      </template>
    </template>

    <div class="layout grow" :class="{ staged: staging.current }">
      <StagedFile v-if="staging.current" :key="staging.current.files[0].handle" :staged="staging.current" />
      <div v-else class="column stack scroll">
        <div class="drop stack">
          <FileUp :size="26" :stroke-width="1.5" class="muted" />
          <p>
            <strong>Drop your files here, all at once</strong><br /><span class="muted"
              >You see how each is read before anything is stored.</span
            >
          </p>
          <PushButton :variant="unused || campaigns.city?.generated === false ? undefined : 'primary'" @click="choose"
            >Choose files…</PushButton
          >
          <dl v-if="staging.finished.length === 0" class="accepted small">
            <template v-for="(formats, kind) in ACCEPTED" :key="kind">
              <dt>
                <strong>{{ kind }}</strong>
              </dt>
              <dd class="muted">{{ formats }}</dd>
            </template>
          </dl>
        </div>
        <PanelCard v-for="({ title, report }, at) in staging.finished" :key="at" :title="title"
          ><RowReport :report="report"
        /></PanelCard>
      </div>

      <div class="column stack scroll">
        <AsyncState v-slot="{ value }" :of="imports" what="the cities">
          <CityCard
            v-for="city in app.cities.toSorted((a, b) => Number(a.generated) - Number(b.generated))"
            :key="city.name"
            :city="city"
            :imports="value.filter((entry) => entry.city === city.name)"
          />
          <div v-if="app.cities.length === 0" class="card">
            <EmptyState :icon="Database" title="No city yet"
              >Drop a file of roads to start one, or get New York’s data.</EmptyState
            >
          </div>
          <WorkspaceCard />
        </AsyncState>
      </div>
    </div>
    <DropArea label="Drop files to preview them" @files="staging.add" />
    <NewYorkDialog v-if="askingNewYork" @close="askingNewYork = false" @fetch="getNewYork" />
  </ViewPage>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) minmax(0, 1fr);
  gap: var(--gap);
}
.column > * {
  flex: none;
}
.drop {
  flex-grow: 1;
  max-height: 606px;
  align-items: center;
  justify-content: center;
  padding: 20px;
  border: 1.5px dashed var(--border-strong);
  border-radius: 8px;
  text-align: center;
}
.accepted {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 6px 14px;
  max-width: 400px;
  margin-top: 16px;
  text-align: left;
}
/* A preview needs the width. */
@media (width < 1600px) {
  .staged {
    grid-template-columns: minmax(0, 1fr);
  }
  .staged > .column {
    display: none;
  }
}
</style>
