<script setup lang="ts">
/** Puts the question of `notices.ask` or `notices.confirm`. */
import { ref, watch } from 'vue';
import FormField from '../components/FormField.vue';
import ModalDialog from '../components/ModalDialog.vue';
import PushButton from '../components/PushButton.vue';
import { useNotices } from '../stores/notices.ts';

const notices = useNotices();
const text = ref('');
watch(
  () => notices.question,
  (question) => (text.value = question?.field?.value ?? ''),
);
</script>

<template>
  <ModalDialog
    v-if="notices.question"
    :title="notices.question.title"
    :description="notices.question.detail"
    @close="notices.question?.answer(null)"
    @submit="notices.question?.answer(text.trim())"
  >
    <FormField v-if="notices.question.field" v-slot="{ control }" :label="notices.question.field.label">
      <input v-bind="control" v-model="text" class="input" maxlength="200" />
    </FormField>
    <template #actions>
      <PushButton
        type="submit"
        :variant="notices.question.danger ? 'danger' : 'primary'"
        :disabled="!!notices.question.field && text.trim() === ''"
      >
        {{ notices.question.action }}
      </PushButton>
    </template>
  </ModalDialog>
</template>
