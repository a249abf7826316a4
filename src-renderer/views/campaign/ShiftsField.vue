<script setup lang="ts">
/** How many vehicles are on duty: all, as the history has it, or a number for each hour. */
import { computed } from 'vue';
import { parseClock } from '../../../src-shared/time.ts';
import FormField from '../../components/FormField.vue';
import NumberInput from '../../components/NumberInput.vue';
import { counted } from '../../lib/format.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { valueIn } from './settings.ts';
import { shiftRows, shiftsByTime, type ShiftRow } from './shift-rows.ts';

const PATH = 'fleet.shifts';

const campaigns = useCampaigns();
const at = (path: string): unknown => valueIn(campaigns.settings, path);

const fleetSize = computed(() => Number(at('fleet.typeA')) + Number(at('fleet.typeB')) || 0);
const byTime = computed(() => shiftsByTime(at(PATH)));
const rows = computed(() =>
  shiftRows(byTime.value, parseClock(String(at('demand.start'))) ?? 0, Math.max(1, Number(at('demand.minutes')) || 0)),
);

const kind = computed({
  get: () => (at(PATH) === undefined ? 'all' : at(PATH) === 'history' ? 'history' : 'given'),
  set: (chosen) => {
    const given = { [rows.value[0].time]: fleetSize.value };
    campaigns.set({ [PATH]: { all: undefined, history: 'history', given }[chosen] });
  },
});
const help = computed(
  () =>
    ({
      all: 'How many vehicles are on duty. A job once begun is always finished.',
      history: 'The whole fleet in the window’s busiest hour, and in the others in step with the history’s pick-ups.',
      given: `Of ${counted(fleetSize.value, 'vehicle')}, both types in proportion. An empty box keeps the number before it.`,
    })[kind.value],
);

const isUnsound = ({ given = 0 }: ShiftRow): boolean => !Number.isInteger(given) || Number(given) < 0;
const error = computed(() => {
  const unsound = rows.value.find(isUnsound);
  if (unsound) return `From ${unsound.time}: must be a whole number of vehicles.`;
  if (kind.value === 'given' && Object.keys(byTime.value).length === 0) return 'Give at least one number.';
  return campaigns.problems.find(({ path }) => path.startsWith(PATH))?.message;
});

function change({ time }: ShiftRow, vehicles: number | string | undefined): void {
  const entries = Object.entries({ ...byTime.value, [time]: vehicles });
  campaigns.set({ [PATH]: Object.fromEntries(entries.filter(([, given]) => given !== undefined)) });
}
</script>

<template>
  <FormField v-slot="{ control }" label="Shifts" :help="help" :error="error">
    <select v-bind="control" v-model="kind" class="input">
      <option value="all">All on duty, all the time</option>
      <option value="history">In step with the history’s demand</option>
      <option value="given">Given by hour</option>
    </select>
    <div v-if="kind === 'given'" class="hours">
      <div v-for="row in rows" :key="row.time" class="hour">
        <div class="bar" aria-hidden="true">
          <span :style="{ height: `${Math.min(100, (100 * (row.onDuty ?? 0)) / (fleetSize || 1))}%` }" />
        </div>
        <NumberInput
          :model-value="row.given"
          :aria-label="`Vehicles on duty from ${row.time}`"
          :aria-invalid="isUnsound(row) || Number(row.given) > fleetSize"
          :placeholder="String(row.onDuty ?? '')"
          @update:model-value="change(row, $event)"
        />
        <span class="muted small number" aria-hidden="true">{{ row.time }}</span>
      </div>
    </div>
  </FormField>
</template>

<style scoped>
select {
  max-width: 280px;
}
.hours {
  display: grid;
  grid-template-columns: repeat(auto-fill, 64px);
  gap: 8px 6px;
  margin-top: 4px;
}
.hour {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 2px;
  text-align: center;
}
.hour input {
  text-align: center;
}
.bar {
  display: grid;
  align-items: end;
  height: 32px;
  background: var(--hover);
}
.bar span {
  background: var(--blue);
}
</style>
