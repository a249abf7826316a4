<script setup lang="ts" generic="Item">
/** A list to pick from whose entries run to several lines. Only those in sight are in the page. */
import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, useId, useTemplateRef, watch } from 'vue';

/** `selected` is a position, or -1. */
const { items, selected } = defineProps<{ label: string; items: readonly Item[]; selected: number }>();
const emit = defineEmits<{ select: [item: Item] }>();
defineSlots<{ default(props: { item: Item }): unknown }>();

const id = useId();
const scroller = useTemplateRef<HTMLElement>('scroller');
const virtualizer = useVirtualizer(
  computed(() => ({
    count: items.length,
    getScrollElement: () => scroller.value,
    estimateSize: () => 80,
    overscan: 4,
    useAnimationFrameWithResizeObserver: true,
  })),
);
const shown = computed(() => virtualizer.value.getVirtualItems());
const measure = (element: unknown): void => virtualizer.value.measureElement(element as Element | null);

watch([() => selected, scroller], ([at]) => at >= 0 && virtualizer.value.scrollToIndex(at), { flush: 'post' });

function onKey(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 5, PageUp: -5, Home: -Infinity, End: Infinity }[event.key];
  if (step === undefined) return;
  event.preventDefault();
  emit('select', items[Math.max(0, Math.min(items.length - 1, selected + step))]);
}
</script>

<template>
  <div
    ref="scroller"
    class="sentences grow scroll"
    role="listbox"
    tabindex="0"
    :aria-label="label"
    :aria-activedescendant="shown.some(({ index }) => index === selected) ? `${id}-${selected}` : undefined"
    @keydown="onKey"
  >
    <div :style="{ height: `${virtualizer.getTotalSize()}px` }">
      <div
        v-for="{ index, start } in shown"
        :id="`${id}-${index}`"
        :key="index"
        :ref="measure"
        class="entry"
        role="option"
        :data-index="index"
        :aria-selected="index === selected"
        :aria-posinset="index + 1"
        :aria-setsize="items.length"
        :style="{ top: `${start}px` }"
        @click="emit('select', items[index])"
      >
        <slot :item="items[index]" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.sentences {
  outline-offset: -2px;
  overflow-anchor: none;
  contain: strict;
}
.entry {
  position: absolute;
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 3px;
  width: 100%;
  padding: 8px 14px;
  border-bottom: 1px solid var(--border);
  overflow-wrap: anywhere;
  cursor: pointer;
}
.entry:hover {
  background: var(--sunken);
}
.entry[aria-selected='true'] {
  background: var(--accent-soft);
  box-shadow: inset 3px 0 var(--accent);
}
</style>
