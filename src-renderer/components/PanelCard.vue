<script setup lang="ts">
/** A titled card. With `flush` its body has no padding, for a table or a map that fills it. */
defineProps<{ title?: string; note?: string; flush?: boolean }>();
</script>

<template>
  <section class="panel card">
    <div v-if="title || $slots.actions" class="head row" :class="{ ruled: flush }">
      <h2 v-if="title">{{ title }}</h2>
      <p class="muted small grow clip" :title="note">{{ note }}</p>
      <slot name="actions" />
    </div>
    <div class="body" :class="{ flush }"><slot /></div>
  </section>
</template>

<style scoped>
.panel {
  display: flex;
  flex-direction: column;
}
.head {
  --control: 26px;
  flex: none;
  height: 40px;
  padding: 0 8px 0 14px;
}
.head h2 {
  min-width: 0;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.ruled {
  border-bottom: 1px solid var(--border);
}
.body {
  display: flex;
  flex: 1 1 auto;
  flex-direction: column;
  gap: var(--gap);
  min-height: 0;
  padding: 14px;
}
.head + .body {
  padding-top: 0;
}
.body.flush {
  gap: 0;
  padding: 0;
  overflow: hidden;
  border-radius: 7px;
}
.head + .body.flush {
  border-radius: 0 0 7px 7px;
}
</style>
