<script setup lang="ts">
/** Shows the `data-whole` of what is under the pointer, or of what the keyboard is on. A `title` answers only the pointer. */
import { onScopeDispose, shallowRef } from 'vue';

const WIDEST = 380;

const shown = shallowRef<{ text: string; left: number; top: number; above: boolean } | null>(null);

function show(element: Element | null | undefined): void {
  const text = element?.getAttribute('data-whole');
  if (!element || !text) return void (shown.value = null);
  const { left, top, bottom } = element.getBoundingClientRect();
  const above = top > 120;
  shown.value = { text, left: Math.min(left, innerWidth - WIDEST - 8), top: above ? top - 4 : bottom + 4, above };
}

/** In a list or table the keyboard is on the current item, and on a control it is on that control's row. */
function focused(): Element | null | undefined {
  const active = document.activeElement;
  if (!active?.matches(':focus-visible') || active.matches('main')) return null;
  const current = '[data-whole].current, :is([aria-current], [aria-selected=true]) [data-whole]';
  return (
    active.closest('[data-whole]') ??
    active.querySelector(current) ??
    active.closest('tr')?.querySelector('[data-whole]')
  );
}

const listening = new AbortController();
const options = { signal: listening.signal, capture: true, passive: true };
addEventListener('pointerover', ({ target }) => show((target as Element).closest?.('[data-whole]')), options);
addEventListener('focusin', () => show(focused()), options);
addEventListener('keyup', ({ key }) => show(key === 'Escape' ? null : focused()), options);
for (const event of ['wheel', 'pointerdown', 'focusout']) addEventListener(event, () => show(null), options);
onScopeDispose(() => listening.abort());
</script>

<template>
  <div
    v-if="shown"
    class="whole floating small"
    role="tooltip"
    :style="{
      left: `${shown.left}px`,
      top: `${shown.top}px`,
      maxWidth: `${WIDEST}px`,
      translate: shown.above ? '0 -100%' : undefined,
    }"
  >
    {{ shown.text }}
  </div>
</template>

<style scoped>
.whole {
  position: fixed;
  z-index: 60;
  padding: 4px 8px;
  overflow-wrap: anywhere;
  white-space: pre-line;
  pointer-events: none;
}
</style>
