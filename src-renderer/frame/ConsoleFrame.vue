<script setup lang="ts">
/** The window: navigation, header and the open view. It opens the workspace before any view shows. */
import { LoaderCircle, TriangleAlert } from '@lucide/vue';
import { ref, useTemplateRef, watch } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import { messageOf } from '../../src-shared/errors.ts';
import { bridge } from '../bridge/index.ts';
import EmptyState from '../components/EmptyState.vue';
import PushButton from '../components/PushButton.vue';
import { wholeNumberIn } from '../lib/links.ts';
import { useApp } from '../stores/app.ts';
import { useCampaigns } from '../stores/campaigns.ts';
import { useNotices } from '../stores/notices.ts';
import { useRuns } from '../stores/runs.ts';
import { useTheme } from '../stores/theme.ts';
import ActivityTray from './ActivityTray.vue';
import HeaderBar from './HeaderBar.vue';
import { restoreLastShown } from './last-shown.ts';
import QuestionDialog from './QuestionDialog.vue';
import SideBar from './SideBar.vue';
import WholeText from './WholeText.vue';

useTheme();
const app = useApp();
const campaigns = useCampaigns();
const runs = useRuns();
const notices = useNotices();
const route = useRoute();
const router = useRouter();
const main = useTemplateRef('main');

const ready = ref(false);
const failure = ref<string | null>(null);
const step = ref('');

async function showLinkedRun(): Promise<void> {
  const runId = wholeNumberIn(route.query.run);
  if (runId === null || runId === runs.currentId || (await runs.select(runId))) return;
  notices.fail('The link cannot be followed', `This workspace has no run ${runId}.`);
  await router.replace({ query: {} });
}

async function open(): Promise<void> {
  failure.value = null;
  try {
    await bridge.call('app.welcome', {}, { onProgress: ({ message }) => (step.value = message) });
    await Promise.all([app.load(), campaigns.refresh(), router.isReady()]);
    await runs.refresh();
    await restoreLastShown(app.info?.workspace ?? '');
    await showLinkedRun();
    ready.value = true;
  } catch (error) {
    failure.value = messageOf(error);
  }
}

watch(
  () => route.query.run,
  () => ready.value && showLinkedRun(),
);
// An address that names a run follows the picker, so that a reload shows the same thing.
watch(
  () => runs.currentId,
  (run) => ready.value && route.query.run && router.replace({ query: { ...route.query, run: run ?? undefined } }),
);
// The command line may have added to the workspace meanwhile. A failure here shows with the next thing the user does.
addEventListener('focus', () => {
  if (ready.value) void Promise.allSettled([app.noticeChanges(), campaigns.refresh(), runs.refresh()]);
});
router.onError((error) => notices.fail('The view could not be opened; reload the window', error));
void open();
</script>

<template>
  <div class="frame">
    <button class="skip button primary" @click="main?.focus()">Skip to the view</button>
    <SideBar />
    <HeaderBar v-if="ready" />
    <main ref="main" tabindex="-1">
      <RouterView v-if="ready" />
      <EmptyState v-else-if="failure" :icon="TriangleAlert" title="The workspace could not be opened" role="alert">
        {{ failure }}
        <template #actions><PushButton @click="open">Try again</PushButton></template>
      </EmptyState>
      <EmptyState v-else :icon="LoaderCircle" busy title="Opening the workspace" role="status">{{ step }}</EmptyState>
    </main>
    <ActivityTray />
    <QuestionDialog />
    <WholeText />
  </div>
</template>

<style scoped>
.frame {
  display: grid;
  grid-template: 'side header' auto 'side main' minmax(0, 1fr) / 176px minmax(0, 1fr);
  min-width: 960px;
  height: 100%;
}
main {
  display: flex;
  grid-area: main;
  flex-direction: column;
  outline: none;
}
.skip {
  position: fixed;
  z-index: 50;
  top: 8px;
  left: 8px;
}
.skip:not(:focus) {
  translate: 0 -60px;
}
</style>
