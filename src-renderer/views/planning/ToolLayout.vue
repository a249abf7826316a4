<script setup lang="ts">
/** A form on the left, and on the right its progress, its failure or its result. */
import { Play } from '@lucide/vue';
import { joined, messagesOf, type WithMessages } from '../../../src-shared/messages.ts';
import JobProgress from '../../components/JobProgress.vue';
import MessageNote from '../../components/MessageNote.vue';
import PushButton from '../../components/PushButton.vue';
import { useCampaigns } from '../../stores/campaigns.ts';
import type { Inquiry } from './store.ts';

const props = defineProps<{
  title: string;
  /** The words on the button. */
  action: string;
  inquiry: Pick<Inquiry<unknown>, 'job' | 'failure'>;
  valid: boolean;
  /** The result on show, for its warnings. */
  result?: { warnings: string[] } & WithMessages;
}>();
const emit = defineEmits<{ submit: [] }>();

const campaigns = useCampaigns();
</script>

<template>
  <div class="tool grow">
    <form class="card form" novalidate :aria-label="title" @submit.prevent="props.valid && emit('submit')">
      <div class="fields stack grow scroll">
        <h2>{{ title }}</h2>
        <slot name="form" />
      </div>
      <div class="foot">
        <PushButton
          type="submit"
          variant="primary"
          :icon="Play"
          :busy="!!inquiry.job"
          :disabled="!valid || !campaigns.campaign"
        >
          {{ action }}
        </PushButton>
      </div>
    </form>
    <div class="stack result">
      <div v-if="inquiry.job" class="card waiting grow"><JobProgress :job="inquiry.job" /></div>
      <template v-else>
        <MessageNote v-if="inquiry.failure" tone="bad" :message="inquiry.failure" />
        <MessageNote v-if="result?.warnings.length" :message="joined(messagesOf(result))" />
        <slot />
      </template>
    </div>
  </div>
</template>

<style scoped>
.tool {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(236px, 20%, 320px) minmax(0, 1fr);
  gap: var(--gap);
}
.form {
  display: flex;
  flex-direction: column;
}
.fields {
  padding: 12px;
}
.foot {
  display: grid;
  padding: 12px;
  border-top: 1px solid var(--border);
}
.result {
  position: relative;
  overflow: auto;
}
.waiting {
  display: grid;
  grid-template-columns: min(440px, 90%);
  place-content: center;
}
</style>
