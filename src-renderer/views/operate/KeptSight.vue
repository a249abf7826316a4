<script setup lang="ts">
/** Keeps the map where the operator left it, from one run of a city to the next. */
import { onBeforeUnmount, onMounted } from 'vue';
import { useMap } from '../../components/map/map-view.ts';
import { useStage } from './playback.ts';

const { city } = defineProps<{ city: string }>();

const { leaflet } = useMap();
const stage = useStage();

function keep(): void {
  const { lat, lng } = leaflet.getCenter();
  stage.sight = { city, centre: [lat, lng], zoom: leaflet.getZoom() };
}

onMounted(() => {
  if (stage.sight?.city === city) leaflet.setView(stage.sight.centre, stage.sight.zoom, { animate: false });
  leaflet.on('moveend', keep);
});
onBeforeUnmount(() => leaflet.off('moveend', keep));
</script>

<template><slot /></template>
