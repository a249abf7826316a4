<script setup lang="ts">
import { computed, ref } from 'vue';
import { messageOf } from '../../../src-shared/errors.ts';
import CalloutNote from '../../components/CalloutNote.vue';
import FormField from '../../components/FormField.vue';
import ModalDialog from '../../components/ModalDialog.vue';
import PushButton from '../../components/PushButton.vue';
import { useApp } from '../../stores/app.ts';
import { useCampaigns } from '../../stores/campaigns.ts';

const emit = defineEmits<{ close: [] }>();

const app = useApp();
const campaigns = useCampaigns();
const cities = computed(() => app.cities.filter(({ nodes, trips }) => nodes > 0 && trips > 0));
const name = ref(campaigns.unusedName('New campaign'));
const city = ref((cities.value.find((each) => each.name === campaigns.city?.name) ?? cities.value[0])?.name);
const busy = ref(false);
const failure = ref<string | null>(null);

async function create(): Promise<void> {
  busy.value = true;
  try {
    await campaigns.addFor(city.value, name.value.trim());
    emit('close');
  } catch (error) {
    failure.value = messageOf(error);
  }
  busy.value = false;
}
</script>

<template>
  <ModalDialog
    title="New campaign"
    description="It starts on the city’s busiest two hours, with a fleet to suit them, and as close to the street as the data allows."
    @close="emit('close')"
    @submit="create"
  >
    <CalloutNote v-if="cities.length === 0">
      A campaign needs a city with roads and trips. <RouterLink to="/data">Import one</RouterLink> first.
    </CalloutNote>
    <template v-else>
      <FormField v-slot="{ control }" label="Name">
        <input v-bind="control" v-model="name" class="input" maxlength="190" />
      </FormField>
      <FormField v-slot="{ control }" label="City">
        <select v-bind="control" v-model="city" class="input">
          <option v-for="each in cities" :key="each.name" :value="each.name">{{ app.cityLabel(each.name) }}</option>
        </select>
      </FormField>
    </template>
    <CalloutNote v-if="failure" tone="bad">{{ failure }}</CalloutNote>
    <template #actions>
      <PushButton type="submit" variant="primary" :busy="busy" :disabled="!city || name.trim() === ''"
        >Create</PushButton
      >
    </template>
  </ModalDialog>
</template>
