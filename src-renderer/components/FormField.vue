<script setup lang="ts">
/** A label, a control and the words beneath it. Bind the slot's `control` to the input. */
import { computed, useId } from 'vue';

const props = defineProps<{ label: string; unit?: string; help?: string; error?: string | null; warning?: string }>();

const id = useId();
const control = computed(() => ({ id, 'aria-describedby': `${id}-words`, 'aria-invalid': !!props.error }));
</script>

<template>
  <div class="field">
    <div class="row">
      <label :for="id">{{ label }}</label>
      <span v-if="unit" class="muted small clip">{{ unit }}</span>
    </div>
    <slot :control="control" />
    <div :id="`${id}-words`" class="small">
      <p v-if="error" class="bad" role="alert">{{ error }}</p>
      <p v-else-if="warning" class="warn">{{ warning }}</p>
      <p v-if="help" class="muted">{{ help }}</p>
    </div>
  </div>
</template>

<style scoped>
.field {
  display: flex;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
}
.row {
  flex-wrap: wrap;
  align-items: baseline;
  gap: 0 6px;
}
label {
  font-weight: 520;
}
.small:empty {
  display: none;
}
</style>
