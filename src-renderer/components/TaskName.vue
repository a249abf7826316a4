<script setup lang="ts">
/** A task's id and name on one line. Short of room, it gives up what its id shares with `among`, then its name's end. */
import { computed } from 'vue';
import { idParts, type Among } from '../lib/id-parts.ts';
import { taskLabel } from '../lib/task-words.ts';

const { id, name, among } = defineProps<{ id: string; name?: string; among: Among }>();

const parts = computed(() => idParts(id, among));
</script>

<template>
  <span class="task-name" :data-whole="taskLabel(id, name)"
    ><span v-if="parts[0]" class="clip" :class="{ alike: parts[0].length > 2 }">{{ parts[0] }}</span
    ><span class="telling">{{ parts[1] }}</span
    ><span v-if="parts[2]" class="clip" :class="{ alike: parts[2].length > 2 }">{{ parts[2] }}</span
    ><span v-if="name && name !== id" class="clip name">&nbsp;· {{ name }}</span></span
  >
</template>

<style scoped>
.task-name {
  display: inline-flex;
  min-width: 0;
  max-width: 100%;
  overflow: hidden;
  vertical-align: bottom;
  white-space: nowrap;
}
.task-name > * {
  flex: none;
}
.task-name > .alike {
  flex: 0 100000 auto;
  min-width: 1.75em;
}
.task-name > .name {
  flex: 0 1 auto;
}
</style>
