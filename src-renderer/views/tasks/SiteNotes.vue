<script setup lang="ts">
/** What is wrong with the campaign's tasks and depots, each with a way to the point concerned. */
import { computed } from 'vue';
import { secondsIntoWindow, windowSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import CalloutNote from '../../components/CalloutNote.vue';
import PushButton from '../../components/PushButton.vue';
import { counted } from '../../lib/format.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import type { Site } from './sites.ts';

const { sites } = defineProps<{ sites: Site[] }>();
const emit = defineEmits<{ select: [site: Site]; remove: [sites: Site[]] }>();

const campaigns = useCampaigns();

const far = computed(() => sites.filter(({ farFromRoad }) => farFromRoad));
const untimely = computed(() => {
  const { campaign } = campaigns;
  if (!campaign) return [];
  return sites.filter(
    ({ release, deadline }) =>
      (release && secondsIntoWindow(campaign, release) >= windowSeconds(campaign)) ||
      (deadline && secondsIntoWindow(campaign, deadline) <= 0),
  );
});
const fault = computed(() => {
  const problem = campaigns.problems.find(({ path }) => /^(tasks|depots)\b/.test(path));
  return problem && { ...problem, site: sites.find(({ path }) => problem.path.startsWith(`${path}.`)) };
});
</script>

<template>
  <CalloutNote v-if="fault" tone="bad">
    <strong>{{ fault.site?.id ?? fault.path }}:</strong> {{ fault.message }}
    <template v-if="fault.site" #actions><PushButton @click="emit('select', fault.site)">Show</PushButton></template>
  </CalloutNote>
  <CalloutNote v-if="untimely.length > 0" tone="warn">
    {{ counted(untimely.length, 'task is', 'tasks are') }} timed outside the campaign’s window, so no driver can take
    {{ untimely.length === 1 ? 'it' : 'them' }}.
    <template #actions><PushButton @click="emit('select', untimely[0])">Show</PushButton></template>
  </CalloutNote>
  <CalloutNote v-if="far.length > 0" tone="warn">
    {{ counted(far.length, 'point is', 'points are') }} too far from a road{{
      campaigns.campaign?.sensing.farTasks === 'leave-out' ? '' : ', which stops a run'
    }}.
    <template #actions>
      <PushButton @click="emit('select', far[0])">Show</PushButton>
      <PushButton @click="emit('remove', far)">Remove</PushButton>
    </template>
  </CalloutNote>
</template>
