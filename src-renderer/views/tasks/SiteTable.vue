<script setup lang="ts">
/** Tasks or depots, edited in place. */
import { Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { URGENT_MINUTES } from '../../../src-shared/campaign/street-settings.ts';
import DataTable from '../../components/DataTable.vue';
import PushButton from '../../components/PushButton.vue';
import TaskName from '../../components/TaskName.vue';
import SymbolIcon from '../../components/map/SymbolIcon.vue';
import { columnsFor } from '../../lib/buying.ts';
import type { Column } from '../../lib/columns.ts';
import { formatMoney } from '../../lib/format.ts';
import { readNumber } from '../../lib/typed-number.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import CellInput from './CellInput.vue';
import { symbolOf, type Site } from './sites.ts';

const props = defineProps<{ kind: Site['kind']; sites: Site[]; selected: string | null }>();
const emit = defineEmits<{
  select: [site: Site];
  change: [site: Site, changes: Record<string, unknown>];
  remove: [site: Site];
}>();

interface Field extends Column<Site> {
  key: 'name' | 'release' | 'deadline' | 'repeatMinutes' | 'stopSeconds' | 'lon' | 'lat';
  unset: string;
  unsetIfUrgent?: string;
}

const campaigns = useCampaigns();

const NAME: Field = { key: 'name', label: 'Name', unset: '' };
const fields = computed<Field[]>(() =>
  props.kind === 'depot'
    ? [
        NAME,
        { key: 'lon', label: 'Longitude', width: 120, format: String, unset: '' },
        { key: 'lat', label: 'Latitude', width: 120, format: String, unset: '' },
      ]
    : [
        NAME,
        {
          key: 'release',
          label: 'Release',
          width: 72,
          unset: 'start',
          unsetIfUrgent: 'random',
          hint: 'The task waits until this time, such as 08:30',
        },
        {
          key: 'deadline',
          label: 'Deadline',
          width: 76,
          unset: campaigns.campaign?.procurement === 'auction' ? 'none' : 'end',
          unsetIfUrgent: `+${campaigns.campaign?.tasks.urgent?.minutes ?? URGENT_MINUTES} min`,
          hint: 'The latest arrival, such as 09:15',
        },
        {
          key: 'repeatMinutes',
          label: 'Every, min',
          width: 84,
          format: String,
          unset: 'once',
          hint: 'A new visit falls due at this interval',
        },
        {
          key: 'stopSeconds',
          label: 'Stop, s',
          width: 64,
          format: String,
          unset: String(campaigns.campaign?.sensing.stopSeconds ?? ''),
          hint: 'How long the vehicle stands at the task',
        },
      ],
);
const COST: Column<Site> = {
  key: 'dedicatedCost',
  label: 'Dedicated',
  width: 86,
  format: formatMoney,
  hint: 'The cost by dedicated vehicle: your own, from the nearest depot',
};
const URGENT: Column<Site> = {
  key: 'urgent',
  label: 'Urgent',
  width: 62,
  value: ({ urgent }) => (urgent ? 'Yes' : 'No'),
  hint: 'Nobody knows of the task before its release. With no release time, it appears at a random one',
};
/** A fault in some other setting leaves the columns as they were. */
const buying = computed<Campaign | null>((before) => campaigns.campaign ?? before ?? null);
const longestId = computed(() => props.sites.reduce((most, { id }) => Math.max(most, id.length), 3));
const columns = computed<Column<Site>[]>(() => [
  { key: 'id', label: 'Id', width: 40 + 9 * Math.min(13, longestId.value) },
  ...fields.value,
  ...(props.kind === 'task' ? columnsFor(buying.value, [URGENT, COST]) : []),
  { key: 'remove', label: 'Delete', width: 34, bare: true },
]);
const faulty = computed(() => new Set(campaigns.problems.map(({ path }) => path)));

function commit(site: Site, { key, format }: Field, text: string): void {
  const value = format ? readNumber(text) : text.trim() || undefined;
  // Without a place there would be nothing to draw.
  const placeless = (key === 'lon' || key === 'lat') && !(Math.abs(Number(value)) <= (key === 'lon' ? 180 : 85));
  if (!placeless) emit('change', site, { [key]: value });
}
</script>

<template>
  <DataTable
    :label="kind === 'task' ? 'Tasks' : 'Depots'"
    :rows="sites"
    :columns="columns"
    :row-key="({ path }) => path"
    :selected="selected"
    :empty="`No ${kind}s yet. Add them on the map, or import a file.`"
    @select="emit('select', $event)"
  >
    <template #id="{ row }">
      <span class="id row"
        ><span class="row" :title="symbolOf(row).label"><SymbolIcon :symbol="symbolOf(row)" /></span
        ><TaskName :id="row.id" :among="sites"
      /></span>
    </template>
    <template v-for="field in fields" :key="field.key" #[field.key]="{ row }">
      <CellInput
        :value="row[field.key]"
        :placeholder="(row.urgent && field.unsetIfUrgent) || field.unset"
        :aria-label="`${field.label} of ${row.id}`"
        :aria-invalid="faulty.has(`${row.path}.${field.key}`)"
        @focus="emit('select', row)"
        @commit="commit(row, field, $event)"
      />
    </template>
    <template #urgent="{ row }">
      <input
        type="checkbox"
        :checked="row.urgent"
        :aria-label="`${row.id} is urgent`"
        @change="emit('change', row, { urgent: !row.urgent || undefined })"
      />
    </template>
    <template #remove="{ row }">
      <PushButton
        v-if="kind === 'task' || !row.automatic"
        class="remove"
        variant="quiet"
        :icon="Trash2"
        :label="`Delete ${row.id}`"
        @click.stop="emit('remove', row)"
      />
    </template>
  </DataTable>
</template>

<style scoped>
.id {
  gap: 6px;
}
.remove {
  --control: 24px;
  display: flex;
  margin: 0 -6px;
}
</style>
