<script setup lang="ts">
/** The controls of one kind of change, between the panel's heading and the tool's table. */
</script>

<template>
  <div class="head"><slot /></div>
</template>

<style scoped>
.head {
  --control: 28px;
  display: grid;
  gap: 8px;
  padding: 0 12px 10px;
  border-bottom: 1px solid var(--border);
}
</style>
