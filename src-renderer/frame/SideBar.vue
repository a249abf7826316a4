<script setup lang="ts">
/** Navigation between the views, with the workspace and theme menus beneath. */
import { Monitor, Moon, Sun } from '@lucide/vue';
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import MenuButton, { type MenuItem } from '../components/MenuButton.vue';
import { useShortcuts } from '../lib/shortcuts.ts';
import { useTheme } from '../stores/theme.ts';
import logo from './logo.svg';
import { views } from './router.ts';
import WorkspaceMenu from './WorkspaceMenu.vue';

const theme = useTheme();
const router = useRouter();
const groups = Map.groupBy(views, ({ group }) => group);

const THEMES = [
  { choice: 'light', label: 'Light', icon: Sun },
  { choice: 'dark', label: 'Dark', icon: Moon },
  { choice: 'system', label: 'As the system', icon: Monitor },
] as const;
const themes = computed<MenuItem[]>(() =>
  THEMES.map(({ choice, ...item }) => ({
    ...item,
    checked: theme.choice === choice,
    action: () => (theme.choice = choice),
  })),
);

useShortcuts(Object.fromEntries(views.map(({ name }, at) => [`Alt+${at + 1}`, () => router.push(`/${name}`)])));
</script>

<template>
  <aside class="side" aria-label="Curbsense">
    <div class="brand row"><img :src="logo" alt="" width="22" height="22" />Curbsense</div>
    <nav class="grow scroll" aria-label="Views">
      <template v-for="[group, members] in groups" :key="group">
        <p class="group">{{ group }}</p>
        <RouterLink
          v-for="view in members"
          :key="view.name"
          class="row"
          :to="`/${view.name}`"
          :title="`Alt+${views.indexOf(view) + 1}`"
        >
          <component :is="view.icon" :size="16" />{{ view.title }}
        </RouterLink>
      </template>
    </nav>
    <div class="foot">
      <WorkspaceMenu />
      <MenuButton label="Theme" :icon="theme.dark ? Moon : Sun" icon-only variant="quiet" :items="themes" />
    </div>
  </aside>
</template>

<style scoped>
.side {
  display: flex;
  grid-area: side;
  flex-direction: column;
  border-right: 1px solid var(--border);
  background: var(--surface);
}
.brand {
  height: 48px;
  padding: 0 16px;
  font-size: 15px;
  font-weight: 650;
  letter-spacing: -0.01em;
}
nav {
  padding: 0 8px;
}
.group {
  padding: 14px 9px 4px;
  color: var(--muted);
  font-size: 11.5px;
}
nav a {
  gap: 10px;
  height: 32px;
  margin-bottom: 1px;
  padding: 0 9px;
  border-radius: var(--radius);
  color: var(--text);
  font-weight: 480;
  text-decoration: none;
}
nav a svg {
  color: var(--muted);
}
nav a:hover {
  background: var(--hover);
}
nav a[aria-current],
nav a[aria-current] svg {
  background: var(--accent-soft);
  color: var(--accent);
  font-weight: 600;
}
.foot {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  padding: 8px;
  border-top: 1px solid var(--border);
}
.foot > :deep(:first-child) {
  justify-content: start;
}
</style>
