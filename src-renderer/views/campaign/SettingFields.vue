<script setup lang="ts">
/** Several settings side by side, each with its default. */
import SettingField from './SettingField.vue';

defineProps<{ paths: readonly string[] }>();
</script>

<template>
  <div class="fields">
    <SettingField v-for="path in paths" :key="path" :path="path" with-default />
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(280px, 1fr));
  gap: 14px 20px;
}
</style>
