<script setup lang="ts" generic="Value">
/** Shows its slot once `of`, and all of `also`, have loaded; until then a wait, or the failure with a way on. */
import { LoaderCircle, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import type { Resource } from '../lib/resource.ts';
import EmptyState from './EmptyState.vue';
import PushButton from './PushButton.vue';

const { of, also = [] } = defineProps<{
  of: Resource<Value>;
  also?: Resource<unknown>[];
  /** Such as "the ledger". */
  what: string;
}>();
defineSlots<{ default(props: { value: Value }): unknown; empty?(): unknown }>();

const all = computed(() => [of, ...also]);
const failed = computed(() => all.value.filter(({ error }) => error !== null));
</script>

<template>
  <EmptyState v-if="failed.length > 0" :icon="TriangleAlert" :title="`Could not load ${what}`" role="alert">
    {{ failed[0].error }}
    <template #actions>
      <PushButton @click="failed.forEach((resource) => resource.reload())">Try again</PushButton>
    </template>
  </EmptyState>
  <slot v-else-if="of.value !== null && also.every(({ value }) => value !== null)" :value="of.value" />
  <EmptyState
    v-else-if="all.some(({ loading }) => loading)"
    :icon="LoaderCircle"
    busy
    :title="`Loading ${what}`"
    role="status"
  />
  <slot v-else name="empty" />
</template>
