<script setup lang="ts">
/** The moment in figures. Its counts are the map's legend too. */
import { computed } from 'vue';
import { NO_AUCTION_REASONS, type CycleInfo, type Run, type TaskState } from '../../../src-shared/results/run.ts';
import SymbolIcon from '../../components/map/SymbolIcon.vue';
import SymbolLabel from '../../components/map/SymbolLabel.vue';
import { clockAt, counted, formatCount, formatMoney } from '../../lib/format.ts';
import { linkTo } from '../../lib/links.ts';
import { TASK_SYMBOLS, vehicleSymbol, type VehicleState, type VehicleType } from '../../lib/symbols.ts';
import { auctionSeconds, cycleAt, type TaskNow } from './moment.ts';
import type { VehicleNow } from './motion.ts';

const { run, cycles, tasks, vehicles, seconds } = defineProps<{
  run: Run;
  cycles: CycleInfo[];
  tasks: TaskNow[];
  vehicles: VehicleNow[];
  seconds: number;
}>();

const USUAL: Record<Run['campaign']['procurement'], TaskState[]> = {
  auction: ['waiting', 'released', 'awarded', 'done'],
  vans: ['waiting', 'by-van', 'done'],
  mix: ['waiting', 'released', 'awarded', 'by-van', 'done'],
};
const FOR_RIDERS: VehicleState[] = ['idle', 'repositioning', 'off-duty', 'to-rider', 'with-rider'];
const TYPES: Record<VehicleType, { label: string; meaning: string; states: VehicleState[] }> = {
  A: { label: 'Type A', meaning: 'They carry riders only.', states: FOR_RIDERS },
  B: { label: 'Type B', meaning: 'They carry riders or bid for tasks.', states: [...FOR_RIDERS, 'to-task', 'sensing'] },
  van: { label: 'Vans', meaning: 'Your own, on their rounds.', states: ['idle', 'to-task', 'sensing', 'to-depot'] },
};
const MOST_LISTED = 30;

const taskCounts = computed(() => {
  const byState = Map.groupBy(tasks, ({ state }) => state);
  return [...new Set([...USUAL[run.campaign.procurement], ...byState.keys()])].map((state) => ({
    state,
    count: byState.get(state)?.length ?? 0,
  }));
});
const vansOnly = computed(() => run.campaign.procurement === 'vans');
const types = computed((): VehicleType[] => (run.campaign.procurement === 'auction' ? ['A', 'B'] : ['A', 'B', 'van']));
/** Those that this run's settings allow. */
const states = computed(() => {
  const { idle, shifts } = run.campaign.fleet;
  return [...new Set(types.value.flatMap((type) => TYPES[type].states))].filter(
    (state) => (state !== 'repositioning' || idle === 'reposition') && (state !== 'off-duty' || shifts !== undefined),
  );
});
const vehicleCounts = computed(() => Map.groupBy(vehicles, ({ type, state }) => `${type} ${state}`));

const cycle = computed(() => cycles[cycleAt(run.campaign, seconds) - 1]);
const outlook = computed(() => {
  const { noAuction, startSeconds, releasedTasks, idleDrivers, awards, bidders, spent } = cycle.value;
  if (vansOnly.value) return 'Your own vans do the tasks, so no cycle holds an auction.';
  const opens = startSeconds + run.campaign.phases.tripsSeconds;
  if (seconds < opens) return `Every vehicle takes riders. Bidding may open at ${clockAt(run.campaign, opens, true)}.`;
  if (noAuction) return `${NO_AUCTION_REASONS[noAuction]}, so this cycle holds no auction.`;
  if (seconds < auctionSeconds(run.campaign, cycle.value)) {
    return `Bidding opened with ${counted(releasedTasks, 'task')} and ${counted(idleDrivers, 'idle Type-B driver')}.`;
  }
  return `${counted(awards, 'task')} awarded among ${counted(bidders, 'driver')}, for ${formatMoney(spent)} in all.`;
});

const settled = computed(() => cycles.findLastIndex((each) => auctionSeconds(run.campaign, each) <= seconds) + 1);
const held = computed(() =>
  cycles
    .slice(0, settled.value)
    .filter(({ noAuction }) => noAuction === null)
    .slice(-MOST_LISTED)
    .reverse(),
);
</script>

<template>
  <div class="now">
    <section>
      <h2>Cycle {{ formatCount(cycle.cycle) }}</h2>
      <p class="outlook muted">{{ outlook }}</p>
    </section>
    <section aria-label="Tasks by state">
      <h2>Tasks</h2>
      <p v-if="run.summary.tasks === 0 && tasks.length === 0" class="muted">
        This run has no tasks. Intervene to release some, or place them under
        <RouterLink to="/tasks">Tasks</RouterLink>.
      </p>
      <dl v-else class="states">
        <div v-for="{ state, count } in taskCounts" :key="state" class="row">
          <dt class="grow"><SymbolLabel :symbol="TASK_SYMBOLS[state]" /></dt>
          <dd class="number">{{ formatCount(count) }}</dd>
        </div>
      </dl>
    </section>
    <section>
      <table aria-label="Vehicles by state">
        <thead>
          <tr>
            <th scope="col"><h2>Vehicles</h2></th>
            <th v-for="type in types" :key="type" scope="col" class="muted small" :title="TYPES[type].meaning">
              {{ TYPES[type].label }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="state in states" :key="state">
            <th scope="row">{{ vehicleSymbol('B', state).label }}</th>
            <td v-for="type in types" :key="type" class="number">
              <template v-if="TYPES[type].states.includes(state)">
                {{ formatCount(vehicleCounts.get(`${type} ${state}`)?.length ?? 0) }}
                <SymbolIcon :symbol="vehicleSymbol(type, state)" />
              </template>
            </td>
          </tr>
        </tbody>
      </table>
    </section>
    <section v-if="!vansOnly">
      <h2>Latest auctions</h2>
      <p v-if="run.campaign.fleet.typeB === 0" class="muted">
        Only Type-B vehicles bid, and this run has none. Add some under
        <RouterLink to="/campaign">Campaign</RouterLink>.
      </p>
      <p v-else-if="held.length === 0" class="muted">None so far.</p>
      <p v-for="each in held" :key="each.cycle" class="auction number">
        <RouterLink :to="linkTo('auctions', { run: run.summary.runId, cycle: each.cycle })">
          Cycle {{ formatCount(each.cycle) }}
        </RouterLink>
        <span class="muted">{{ counted(each.awards, 'award') }}</span>
        <span>{{ formatMoney(each.spent) }}</span>
      </p>
    </section>
  </div>
</template>

<style scoped>
section {
  display: grid;
  gap: 3px;
  padding: 9px 14px;
}
section + section {
  border-top: 1px solid var(--border);
}
.outlook {
  min-height: 2lh;
}
.states {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 2px 24px;
}
table {
  border-spacing: 0;
  table-layout: fixed;
  width: 100%;
}
th,
td {
  padding: 1px 0;
  font-weight: 400;
  text-align: right;
}
th:first-child {
  text-align: left;
}
td svg {
  margin-left: 3px;
  vertical-align: -1px;
}
.auction {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  align-items: center;
  min-height: 21px;
}
.auction span {
  text-align: right;
}
</style>
