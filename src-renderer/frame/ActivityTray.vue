<script setup lang="ts">
/** Jobs under way and notices, over the foot of the navigation, where they hide nothing. Only a failure reaches into the view. */
import { CircleAlert, CircleCheck, X } from '@lucide/vue';
import JobProgress from '../components/JobProgress.vue';
import PushButton from '../components/PushButton.vue';
import RemedyButtons from '../components/RemedyButtons.vue';
import { useJobs } from '../stores/jobs.ts';
import { useNotices } from '../stores/notices.ts';

const jobs = useJobs();
const notices = useNotices();
</script>

<template>
  <section class="tray" aria-label="Activity" aria-live="polite">
    <div
      v-for="{ id, tone, title, detail, remedies, link } in notices.list"
      :key="id"
      class="notice floating"
      :class="{ long: tone === 'bad' }"
      :role="tone === 'bad' ? 'alert' : 'status'"
    >
      <PushButton variant="quiet" :icon="X" label="Dismiss" @click="notices.dismiss(id)" /><strong
        ><component :is="tone === 'good' ? CircleCheck : CircleAlert" :size="14" :class="tone" /> {{ title }}</strong
      >
      <p v-if="detail" class="muted">{{ detail }}</p>
      <RemedyButtons v-if="remedies" :remedies="remedies" />
      <RouterLink v-if="link" :to="link.to" @click="notices.dismiss(id)">{{ link.label }}</RouterLink>
    </div>
    <JobProgress v-for="job in jobs.list" :key="job.id" class="job floating" :job="job" aria-live="off" />
  </section>
</template>

<style scoped>
.tray {
  --control: 24px;
  position: fixed;
  z-index: 40;
  bottom: 55px;
  left: 8px;
  display: grid;
  justify-items: start;
  gap: 8px;
  font-size: 12px;
  line-height: 17px;
  pointer-events: none;
}
.tray > * {
  width: 159px;
  padding: 8px 10px;
  pointer-events: auto;
}
.notice {
  max-height: 34vh;
  overflow: auto;
  overflow-wrap: anywhere;
}
.notice.long {
  width: 380px;
  /* Clear of the buttons that views keep at their foot. */
  margin-bottom: 80px;
  max-height: 40vh;
}
.notice > .button {
  --control: 20px;
  float: right;
  margin: -3px -6px 0 0;
}
.notice strong svg {
  vertical-align: -2px;
}
.notice p {
  margin: 2px 0;
  white-space: pre-line;
}
/* Quick work ends before it would show. */
.tray .job {
  flex-direction: column;
  align-items: stretch;
  animation: appear 0.15s 0.25s backwards;
}
@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>
