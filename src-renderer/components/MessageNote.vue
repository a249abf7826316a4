<script setup lang="ts">
/** A warning or a failure where it stands, with its remedies as buttons. */
import type { Message } from '../../src-shared/messages.ts';
import { NO_DEPOT } from '../../src-shared/results/run.ts';
import CalloutNote from './CalloutNote.vue';
import RemedyButtons from './RemedyButtons.vue';

const { tone = 'warn' } = defineProps<{ message: Message; tone?: 'info' | 'warn' | 'bad' }>();
</script>

<template>
  <CalloutNote :tone="tone">
    {{ message.text }}
    <template #actions>
      <RouterLink v-if="message.text === NO_DEPOT" class="button" to="/tasks?place=depot">Place the depot</RouterLink>
      <RemedyButtons :remedies="message.remedies" />
    </template>
  </CalloutNote>
</template>
