<script setup lang="ts">
/** One city: what it holds, the files that it came from, and what it still lacks. */
import { Plus, Trash2 } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { useRouter } from 'vue-router';
import type { CityInfo } from '../../../src-shared/data/city.ts';
import type { ImportListing, RowCounts } from '../../../src-shared/data/imports.ts';
import { bridge } from '../../bridge/index.ts';
import CalloutNote from '../../components/CalloutNote.vue';
import GeneratedBadge from '../../components/GeneratedBadge.vue';
import ModalDialog from '../../components/ModalDialog.vue';
import PanelCard from '../../components/PanelCard.vue';
import PushButton from '../../components/PushButton.vue';
import RowReport from '../../components/files/RowReport.vue';
import { counted, formatCount, formatStamp } from '../../lib/format.ts';
import { useApp } from '../../stores/app.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNotices } from '../../stores/notices.ts';
import TravelTimes from './travel/TravelTimes.vue';

const { city } = defineProps<{ city: CityInfo; imports: ImportListing[] }>();

const app = useApp();
const campaigns = useCampaigns();
const jobs = useJobs();
const notices = useNotices();
const router = useRouter();
const opened = shallowRef<ImportListing | null>(null);

const lacks = computed(() => [city.nodes === 0 && 'roads', city.trips === 0 && 'trips'].filter(Boolean).join(' and '));
const figures = computed(() => ({
  Junctions: city.nodes,
  Edges: city.edges,
  Zones: city.zones,
  Trips: city.trips,
  Days: city.days.length,
}));
const period = computed(() =>
  [...new Set([city.days[0], city.days.at(-1)])].flatMap((day) => (day ? day.date : [])).join(' to '),
);

async function remove(title: string, detail: string, call: () => Promise<null>): Promise<void> {
  if (!(await notices.confirm({ title, detail: `${detail} Past runs stay readable.`, action: 'Remove', danger: true })))
    return;
  await jobs.run('Removing', () => call().then(app.refreshCities));
}

function removeCity(): Promise<void> {
  const users = campaigns.list.filter((campaign) => campaign.city === city.name).length;
  const effect = users > 0 ? ` ${counted(users, 'campaign')} will need another city.` : '';
  return remove(`Remove the city “${city.name}”?`, `Its roads, zones and trips leave the workspace.${effect}`, () =>
    bridge.call('data.removeCity', { city: city.name }),
  );
}

function removeImport({ id, fileName, kind }: ImportListing): Promise<void> {
  return remove(`Remove ${fileName}?`, `Its ${kind} leave “${city.name}”. The file itself is not touched.`, () =>
    bridge.call('data.removeImport', { id }),
  );
}

function startCampaign(): Promise<unknown> {
  return jobs.run('Adding a campaign', () =>
    campaigns.addFor(city.name, `Campaign in ${city.name}`).then(() => router.push('/campaign')),
  );
}
</script>

<template>
  <PanelCard
    :title="city.name"
    :note="[period, city.timeZone].filter(Boolean).join(' · ')"
    flush
    role="group"
    :aria-label="`City ${city.name}`"
  >
    <template #actions>
      <GeneratedBadge v-if="city.generated" />
      <PushButton :icon="Plus" :disabled="!!lacks" @click="startCampaign">New campaign</PushButton>
      <PushButton variant="quiet" :icon="Trash2" :label="`Remove the city ${city.name}`" @click="removeCity" />
    </template>
    <dl class="tiles">
      <div v-for="(count, label) in figures" :key="label">
        <dt class="muted small">{{ label }}</dt>
        <dd class="number">{{ formatCount(count) }}</dd>
      </div>
    </dl>
    <CalloutNote v-if="lacks" tone="warn">Import its {{ lacks }} to run a campaign here.</CalloutNote>
    <table v-if="!city.generated && imports.length > 0" class="plain-table" :aria-label="`Imports of ${city.name}`">
      <thead>
        <tr>
          <th>File</th>
          <th class="kind">Holds</th>
          <th class="number count">Imported</th>
          <th class="number count">Skipped</th>
          <th class="action"><span class="visually-hidden">Remove</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="entry in imports" :key="entry.id">
          <td class="clip">
            <button class="link" :title="`The report on ${entry.fileName}`" @click="opened = entry">
              {{ entry.fileName }}
            </button>
          </td>
          <td>{{ entry.kind }}</td>
          <td class="number">{{ formatCount(entry.report.imported ?? 0) }}</td>
          <td class="number">{{ formatCount((entry.report.rows ?? 0) - (entry.report.imported ?? 0)) }}</td>
          <td class="action">
            <PushButton
              variant="quiet"
              :icon="Trash2"
              :label="`Remove ${entry.fileName}`"
              @click="removeImport(entry)"
            />
          </td>
        </tr>
      </tbody>
    </table>
    <TravelTimes v-if="!lacks" :city="city.name" />
    <p v-if="city.generated" class="credit muted small">
      Curbsense made up these roads and trips, to try things out on.
    </p>
    <p v-else-if="city.credits.length > 0" class="credit muted small">{{ city.credits.join(' · ') }}</p>
    <ModalDialog
      v-if="opened"
      :title="opened.fileName"
      :description="`Imported into “${city.name}” on ${formatStamp(opened.importedAt)}.`"
      :width="620"
      @close="opened = null"
    >
      <RowReport v-if="opened.report.skipped" :report="opened.report as RowCounts" />
      <p class="muted small">SHA-256 {{ opened.sha256 }}</p>
    </ModalDialog>
  </PanelCard>
</template>

<style scoped>
.tiles {
  padding: 10px 14px;
}
dd {
  font-size: 15px;
  font-weight: 600;
}
.callout {
  margin: 0 14px 10px;
}
table {
  border-top: 1px solid var(--border);
  table-layout: fixed;
}
table tr > :first-child {
  padding-left: 14px;
}
.kind {
  width: 64px;
}
.count {
  width: 90px;
}
table .action {
  --control: 26px;
  width: 36px;
  padding: 0;
  line-height: 1;
}
.credit {
  padding: 6px 14px;
  border-top: 1px solid var(--border);
}
</style>
