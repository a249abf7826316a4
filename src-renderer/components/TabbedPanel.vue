<script setup lang="ts" generic="Value extends string">
/** A card of tabs. Each tab's content is the slot named by its value. */
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';

defineProps<{ label: string; tabs: readonly { value: Value; label: string; count?: string }[] }>();
const model = defineModel<Value>({ required: true });
</script>

<template>
  <TabsRoot v-model="model" class="tabs card">
    <div class="tabs-head row">
      <TabsList class="tabs-list grow" :aria-label="label">
        <TabsTrigger v-for="tab in tabs" :key="tab.value" :value="tab.value" class="tab">
          {{ tab.label }} <span v-if="tab.count" class="badge number">{{ tab.count }}</span>
        </TabsTrigger>
      </TabsList>
      <slot name="actions" />
    </div>
    <TabsContent v-for="tab in tabs" :key="tab.value" :value="tab.value" class="tabs-body scroll">
      <slot :name="tab.value" />
    </TabsContent>
  </TabsRoot>
</template>

<style>
.tabs {
  display: flex;
  flex-direction: column;
  min-height: 0;
  overflow: hidden;
}
.tabs-head {
  --control: 26px;
  flex: none;
  padding: 0 8px 0 4px;
  border-bottom: 1px solid var(--border);
}
.tabs-list {
  display: flex;
}
.tab {
  height: 39px;
  padding: 0 10px;
  border: 0;
  outline-offset: -3px;
  background: none;
  color: var(--muted);
  font-weight: 550;
  white-space: nowrap;
  cursor: pointer;
}
.tab[aria-selected='true'] {
  box-shadow: inset 0 -2px var(--accent);
  color: var(--text);
}
.tabs-body[data-state='active'] {
  display: flex;
  flex: 1 1 auto;
  flex-direction: column;
  min-height: 0;
  outline-offset: -2px;
}
</style>
