<script setup lang="ts">
/** The model is a number, undefined while the box is empty, or the text itself while that is no number. */
import { ref, watch } from 'vue';
import { readNumber } from '../lib/typed-number.ts';

const model = defineModel<number | string | undefined>();
const text = ref('');

// "1." and "1.0" are on their way to another number, and must not be tidied under the user's hands.
watch(model, (value) => readNumber(text.value) === value || (text.value = String(value ?? '')), { immediate: true });

function type(event: Event): void {
  text.value = (event.target as HTMLInputElement).value;
  model.value = readNumber(text.value);
}
</script>

<template>
  <input class="input number" inputmode="decimal" autocomplete="off" :value="text" @input="type" />
</template>
