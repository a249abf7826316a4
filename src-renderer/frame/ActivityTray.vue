<script setup lang="ts">
/** Jobs under way and notices, in the window's corner. */
import { CircleAlert, CircleCheck, X } from '@lucide/vue';
import JobProgress from '../components/JobProgress.vue';
import PushButton from '../components/PushButton.vue';
import { useJobs } from '../stores/jobs.ts';
import { useNotices } from '../stores/notices.ts';

const jobs = useJobs();
const notices = useNotices();
</script>

<template>
  <section class="tray" aria-label="Activity" aria-live="polite">
    <div
      v-for="{ id, tone, title, detail, link } in notices.list"
      :key="id"
      class="notice floating"
      :role="tone === 'bad' ? 'alert' : 'status'"
    >
      <component :is="tone === 'bad' ? CircleAlert : CircleCheck" :size="16" :class="tone" />
      <div class="grow">
        <strong>{{ title }}</strong>
        <p v-if="detail" class="muted">{{ detail }}</p>
        <RouterLink v-if="link" :to="link.to" @click="notices.dismiss(id)">{{ link.label }}</RouterLink>
      </div>
      <PushButton variant="quiet" :icon="X" label="Dismiss" @click="notices.dismiss(id)" />
    </div>
    <JobProgress v-for="job in jobs.list" :key="job.id" class="job floating" :job="job" aria-live="off" />
  </section>
</template>

<style scoped>
.tray {
  position: fixed;
  z-index: 40;
  bottom: 56px;
  left: 12px;
  display: grid;
  grid-template-columns: 340px;
  gap: 8px;
  pointer-events: auto;
}
.notice {
  --control: 22px;
  display: flex;
  gap: 8px;
  padding: 10px 8px 10px 12px;
  overflow-wrap: anywhere;
}
.notice > svg {
  margin-top: 2px;
}
.notice p {
  white-space: pre-line;
}
/* Quick work ends before it would show. */
.job {
  padding: 10px 12px;
  animation: appear 0.15s 0.25s backwards;
}
@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>
