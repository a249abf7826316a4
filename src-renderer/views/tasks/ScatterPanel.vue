<script setup lang="ts">
/** Scatters a number of tasks over the junctions of an area. */
import { computed, ref } from 'vue';
import { MOST_TASKS } from '../../../src-shared/campaign/campaign.ts';
import type { CityMap } from '../../../src-shared/data/city.ts';
import { messageOf } from '../../../src-shared/errors.ts';
import { bridge } from '../../bridge/index.ts';
import FormField from '../../components/FormField.vue';
import NumberInput from '../../components/NumberInput.vue';
import PanelCard from '../../components/PanelCard.vue';
import PushButton from '../../components/PushButton.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import { counted } from '../../lib/format.ts';
import { countProblem } from '../../lib/typed-number.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { usePlaces } from '../../stores/places.ts';
import type { ScatterArea } from './scatter-area.ts';

const { city } = defineProps<{ city: CityMap }>();
const area = defineModel<ScatterArea>({ required: true });
const emit = defineEmits<{ done: [] }>();

const campaigns = useCampaigns();
const places = usePlaces();
const count = ref<number | string | undefined>(20);
const failure = ref<string | null>(null);
const busy = ref(false);

const part = <Key extends keyof ScatterArea>(key: Key): { value: ScatterArea[Key] } =>
  computed({ get: () => area.value[key], set: (value) => (area.value = { ...area.value, [key]: value }) });
const choice = { within: part('within'), outline: part('outline'), zones: part('zones') };

const choices = computed(() => [
  { value: 'outline' as const, label: 'Drawn area' },
  ...(city.zones.length > 0 ? [{ value: 'zones' as const, label: 'Zones' }] : []),
  { value: 'city' as const, label: 'Whole city' },
]);
const zones = computed(() => city.zones.toSorted((a, b) => a.name.localeCompare(b.name)));
const problem = computed(() => countProblem(count.value, MOST_TASKS));
const valid = computed(() => problem.value === null);
const ready = computed(
  () =>
    ({ city: true, outline: area.value.outline.length >= 3, zones: area.value.zones.length > 0 })[area.value.within],
);

async function scatter(): Promise<void> {
  const { within } = area.value;
  const where = within === 'city' ? {} : { [within]: area.value[within] };
  // Scattering twice over one area must not give the same junctions.
  const seed = (campaigns.campaign?.seed ?? 0) + places.points.length;
  busy.value = true;
  try {
    const junctions = await bridge.call('cities.scatter', {
      city: city.name,
      count: Number(count.value),
      seed,
      ...where,
    });
    places.addTasks(junctions.map(([lon, lat]) => ({ lon, lat })));
    emit('done');
  } catch (error) {
    failure.value = messageOf(error);
  }
  busy.value = false;
}
</script>

<template>
  <PanelCard title="Scatter tasks" note="Each lands on a different junction.">
    <form class="stack" @submit.prevent="scatter">
      <div class="row">
        <SegmentedControl v-model="choice.within.value" label="Scatter within" :options="choices" />
        <template v-if="area.within === 'outline'">
          <span class="muted small grow">{{
            ready ? counted(area.outline.length, 'corner') : 'Click three or more corners on the map.'
          }}</span>
          <PushButton
            v-if="area.outline.length > 0"
            variant="quiet"
            @click="choice.outline.value = area.outline.slice(0, -1)"
            >Remove last corner</PushButton
          >
        </template>
        <span v-else-if="area.within === 'zones'" class="muted small grow">
          {{ ready ? `${counted(area.zones.length, 'zone')} chosen` : 'Click zones on the map, or tick them.' }}
        </span>
      </div>
      <div v-if="area.within === 'zones'" class="zones card scroll" role="group" aria-label="Zones">
        <label v-for="{ id, name } in zones" :key="id" class="check" :title="name">
          <input v-model="choice.zones.value" type="checkbox" :value="id" /><span class="clip">{{ name || id }}</span>
        </label>
      </div>
      <FormField v-slot="{ control }" label="Number of tasks" :error="problem ?? failure">
        <div class="row">
          <NumberInput v-bind="control" v-model="count" size="8" @input="failure = null" />
          <PushButton type="submit" variant="primary" :busy="busy" :disabled="!valid || !ready">Scatter</PushButton>
          <PushButton @click="emit('done')">Cancel</PushButton>
        </div>
      </FormField>
    </form>
  </PanelCard>
</template>

<style scoped>
.zones {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 4px 12px;
  max-height: 116px;
  padding: 8px;
}
</style>
