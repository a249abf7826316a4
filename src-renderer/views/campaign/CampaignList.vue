<script setup lang="ts">
/** The workspace's campaigns. */
import { useApp } from '../../stores/app.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { useNotices } from '../../stores/notices.ts';

const app = useApp();
const campaigns = useCampaigns();
const notices = useNotices();

function open(id: number): void {
  campaigns.select(id).catch((error) => notices.fail('The campaign could not be opened', error));
}
</script>

<template>
  <ul class="scroll" aria-label="Campaigns">
    <li v-for="{ id, name, city } in campaigns.list" :key="id">
      <button :aria-current="id === campaigns.currentId" :title="name" @click="open(id)">
        <span class="name clip">{{ name }}</span>
        <span class="muted small clip">{{ app.cityLabel(city) }}</span>
      </button>
    </li>
  </ul>
</template>

<style scoped>
ul {
  margin: 0;
  padding: 4px;
  list-style: none;
}
button {
  display: grid;
  width: 100%;
  padding: 6px 10px;
  border: 0;
  border-radius: var(--radius);
  background: none;
  text-align: left;
  cursor: pointer;
}
button:hover {
  background: var(--hover);
}
button[aria-current='true'] {
  background: var(--accent-soft);
}
[aria-current='true'] .name {
  color: var(--accent);
  font-weight: 600;
}
</style>
