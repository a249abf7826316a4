<script setup lang="ts">
/** Takes files dropped anywhere on the window while it is on show. */
import { onScopeDispose, ref } from 'vue';
import type { FileRef } from '../../../src-shared/calls/define.ts';
import { useJobs } from '../../stores/jobs.ts';

defineProps<{ label: string }>();
const emit = defineEmits<{ files: [files: FileRef[]] }>();

const jobs = useJobs();
const over = ref(false);
const listening = new AbortController();

async function drop({ dataTransfer }: DragEvent): Promise<void> {
  over.value = false;
  const files = await jobs.adoptFiles([...(dataTransfer?.files ?? [])]);
  if (files.length > 0) emit('files', files);
}

addEventListener('dragover', ({ dataTransfer }) => (over.value = !!dataTransfer?.types.includes('Files')), listening);
addEventListener('dragleave', ({ relatedTarget }) => relatedTarget || (over.value = false), listening);
addEventListener('drop', drop, listening);
onScopeDispose(() => listening.abort());
</script>

<template>
  <div v-if="over" class="veil">
    <strong class="floating">{{ label }}</strong>
  </div>
</template>

<style scoped>
.veil {
  position: fixed;
  z-index: 35;
  inset: 8px;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 12px;
  background: color-mix(in srgb, var(--accent-soft) 75%, transparent);
  pointer-events: none;
}
strong {
  padding: 12px 20px;
  font-size: 15px;
}
</style>
