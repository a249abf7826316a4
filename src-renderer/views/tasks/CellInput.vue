<script setup lang="ts">
/** A table cell that can be typed in. What is being typed survives the table's redrawing; Escape drops it. */
import { nextTick, ref, watch } from 'vue';

const { value } = defineProps<{ value?: string | number }>();

const emit = defineEmits<{ commit: [text: string] }>();

const text = ref('');
const restore = (): string => (text.value = String(value ?? ''));
watch(() => value, restore, { immediate: true });

/** Afterwards it shows what was made of the text, which is the old value if that was refused. */
function commit(): void {
  if (text.value !== String(value ?? '')) emit('commit', text.value);
  void nextTick(restore);
}
</script>

<template>
  <input
    v-model="text"
    class="input"
    autocomplete="off"
    @blur="commit"
    @keydown.enter="commit"
    @keydown.esc="restore"
  />
</template>

<style scoped>
.input {
  display: block;
  width: calc(100% + 14px);
  height: 24px;
  margin: 0 -7px;
  padding: 0 6px;
  border-radius: 4px;
  background: none;
  text-align: inherit;
}
.input:not(:hover, :focus, [aria-invalid='true']) {
  border-color: transparent;
}
.input:is(:hover, :focus) {
  background: var(--surface);
}
</style>
