<script setup lang="ts">
/** The open campaign, the run on show, and Run. */
import { Check, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';

import GeneratedBadge from '../components/GeneratedBadge.vue';
import RunButton from '../components/RunButton.vue';
import RunOptions from '../components/RunOptions.vue';
import { useCampaigns } from '../stores/campaigns.ts';
import { useNotices } from '../stores/notices.ts';
import { useEdited, useRuns } from '../stores/runs.ts';
import { counted } from '../lib/format.ts';

const campaigns = useCampaigns();
const runs = useRuns();
const notices = useNotices();
const edited = useEdited();

/** The run on show, if it came from the command line or from a campaign since deleted. */
const foreign = computed(() => (runs.current && !runs.ofCampaign.includes(runs.current) ? runs.current.summary : null));

async function pick(event: Event, select: (id: number) => Promise<unknown>, shown: () => number | null): Promise<void> {
  const picker = event.target as HTMLSelectElement;
  try {
    await select(Number(picker.value));
  } catch (error) {
    picker.value = String(shown());
    notices.fail('That could not be opened', error);
  }
}
</script>

<template>
  <header class="bar row">
    <label class="muted" for="open-campaign">Campaign</label>
    <select
      id="open-campaign"
      class="input campaign"
      :value="campaigns.currentId ?? ''"
      :disabled="campaigns.list.length === 0"
      @change="pick($event, campaigns.select, () => campaigns.currentId)"
    >
      <option v-if="campaigns.currentId === null" value="">None yet</option>
      <option v-for="{ id, name } in campaigns.list" :key="id" :value="id">{{ name }}</option>
    </select>
    <GeneratedBadge v-if="campaigns.city?.generated" />
    <span v-if="campaigns.saveError" class="badge bad" role="alert" :title="campaigns.saveError">
      <TriangleAlert :size="12" />Not saved; trying again
    </span>
    <span
      v-else-if="campaigns.problems.length > 0"
      class="badge bad"
      title="What you typed is kept as a draft, which cannot run."
    >
      <TriangleAlert :size="12" />{{ counted(campaigns.problems.length, 'field') }} to correct
    </span>
    <span v-else-if="campaigns.current" class="saved row muted small">
      <Check :size="13" />{{ campaigns.unsaved ? 'Saving' : 'Saved' }}
    </span>
    <span class="grow" />
    <span v-if="edited" class="badge warn" title="Run the campaign to see the effect of your edits.">
      Edited since this run
    </span>
    <span v-else-if="foreign" class="badge" :title="foreign.name"
      >Another campaign’s{{ foreign.generated ? ', generated city' : '' }}</span
    >
    <label class="muted" for="shown-run">Showing</label>
    <select
      id="shown-run"
      class="input run"
      :value="runs.currentId ?? ''"
      :disabled="runs.list.length === 0"
      @change="pick($event, runs.select, () => runs.currentId)"
    >
      <option v-if="runs.currentId === null" value="">No run yet</option>
      <RunOptions :selected="runs.currentId" />
    </select>
    <RunButton shortcut :modest="!edited" />
  </header>
</template>

<style scoped>
.bar {
  grid-area: header;
  height: 48px;
  padding: 0 16px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}
.campaign {
  width: clamp(190px, 16vw, 320px);
  font-weight: 550;
}
.run {
  width: clamp(230px, 22vw, 380px);
}
.saved {
  flex: none;
  gap: 3px;
}
</style>
