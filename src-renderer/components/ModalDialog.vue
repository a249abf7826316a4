<script setup lang="ts">
/** A dialog around a form. Show it with `v-if`; Escape and its Cancel button emit `close`, and Enter `submit`. */
import { DialogContent, DialogDescription, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import PushButton from './PushButton.vue';

const { width = 440 } = defineProps<{ title: string; description: string; width?: number }>();
const emit = defineEmits<{ close: []; submit: [] }>();
</script>

<template>
  <DialogRoot open @update:open="emit('close')">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent class="dialog floating" :style="{ width: `${width}px` }" @interact-outside.prevent>
        <form novalidate @submit.prevent="emit('submit')">
          <div class="dialog-head">
            <DialogTitle>{{ title }}</DialogTitle>
            <DialogDescription class="muted">{{ description }}</DialogDescription>
          </div>
          <div class="dialog-body stack scroll"><slot /></div>
          <div class="dialog-foot row">
            <PushButton @click="emit('close')">{{ $slots.actions ? 'Cancel' : 'Close' }}</PushButton>
            <slot name="actions" />
          </div>
        </form>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog-overlay {
  position: fixed;
  z-index: 30;
  inset: 0;
  background: #0a0f1680;
}
.dialog {
  position: fixed;
  z-index: 31;
  top: 50%;
  left: 50%;
  max-width: calc(100vw - 48px);
  outline: none;
  translate: -50% -50%;
}
.dialog > form {
  display: flex;
  flex-direction: column;
  max-height: calc(100vh - 48px);
}
.dialog-head {
  padding: 16px 20px 10px;
  overflow-wrap: anywhere;
}
.dialog-head h2 {
  margin-bottom: 4px;
  font-size: 15px;
}
.dialog-body {
  padding: 4px 20px 16px;
}
.dialog-body > * {
  flex: none;
}
.dialog-body:empty {
  padding: 3px;
}
.dialog-foot {
  justify-content: end;
  padding: 12px 20px;
  border-top: 1px solid var(--border);
}
</style>
