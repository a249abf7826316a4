<script setup lang="ts">
/**
 * A city drawn from the workspace, with no tile server. It fills its parent. Put `MapPoints` and `MapLayer` in the
 * default slot, lowest first. Leaflet pans and zooms; the layers are canvases that follow it.
 */
import 'leaflet/dist/leaflet.css';
import { Maximize, Minus, Plus } from '@lucide/vue';
import { control, latLngBounds, map as createMap } from 'leaflet';
import { computed, onBeforeUnmount, onMounted, provide, shallowRef, useTemplateRef, watch } from 'vue';
import type { CityMap } from '../../../src-shared/data/city.ts';
import type { MapSymbol } from '../../lib/symbols.ts';
import PushButton from '../PushButton.vue';
import MapLayer from './MapLayer.vue';
import SymbolIcon from './SymbolIcon.vue';
import { baseMap } from './base-map.ts';
import { MAP, viewOf, type MapContext, type MapPointer } from './map-view.ts';
import { usePointer } from './use-pointer.ts';

type Place = { lon: number; lat: number };

const props = defineProps<{
  city: CityMap;
  label: string;
  legend?: readonly MapSymbol[];
  /** What the map opens on and its Fit button returns to. Unset or empty: the whole city. */
  frame?: readonly Place[];
  /** Shows that a click places something. */
  crosshair?: boolean;
}>();
/** A click, or Enter for the map's centre, that hit no point. */
const emit = defineEmits<{ pick: [at: MapPointer] }>();

const MANY_STREETS = 12_000;

const holder = useTemplateRef<HTMLElement>('holder');
const context = shallowRef<MapContext>();
const { hover, attach } = usePointer((at) => emit('pick', at));
const drawCity = computed(() => baseMap(props.city));
const credits = computed(() =>
  props.city.generated ? 'Generated city, not real data' : props.city.credits.join(' · '),
);
provide(MAP, context);

/** Until the user moves it, the map keeps its subject in sight as the window changes size. */
let fitted = true;

function fit(places: readonly Place[] = props.frame ?? []): void {
  const [west, south, east, north] = props.city.bounds;
  const whole = latLngBounds([south, west], [north, east]);
  const bounds = places.length > 0 ? latLngBounds(places.map(({ lon, lat }) => [lat, lon])) : whole;
  // Real data's credits take two lines at the foot of a narrow map.
  const foot = props.city.generated ? 24 : 40;
  context.value?.leaflet.fitBounds(bounds, {
    paddingTopLeft: [24, 24],
    paddingBottomRight: [24, foot],
    maxZoom: 15.5,
    animate: false,
  });
  fitted = true;
}

/** Brings a place into sight, if it is not. */
function reveal({ lon, lat }: Place): void {
  context.value?.leaflet.panInside([lat, lon], { padding: [24, 24], animate: false });
}

const resizing = new ResizeObserver(() => {
  const refit = fitted;
  context.value?.leaflet.invalidateSize({ animate: false });
  if (refit) fit();
});

onMounted(() => {
  const element = holder.value as HTMLElement;
  const leaflet = createMap(element, {
    ...{ zoomControl: false, attributionControl: false, trackResize: false, doubleClickZoom: false },
    ...{ zoomAnimation: false, inertia: false, zoomSnap: 0.1, zoomDelta: 0.7, minZoom: 3, maxZoom: 19 },
  }).setView([0, 0], 3);
  const view = shallowRef(viewOf(leaflet));
  leaflet.on('move resize', () => {
    view.value = viewOf(leaflet);
    fitted = false;
  });
  control.scale({ imperial: false, position: 'bottomleft' }).addTo(leaflet);
  context.value = { leaflet, view, hitTests: new Set() };
  attach(context.value);
  fit();
  resizing.observe(element);
});
watch(
  () => props.city.bounds.join(),
  () => fit(),
);
onBeforeUnmount(() => {
  resizing.disconnect();
  context.value?.leaflet.remove();
});

const tooltipPlace = computed(() => {
  if (!hover.value || !context.value) return {};
  const { x, y } = hover.value.at;
  const { width, height } = context.value.view.value;
  return {
    ...(x < width / 2 ? { left: `${x + 12}px` } : { right: `${width - x + 12}px` }),
    ...(y < height / 2 ? { top: `${y + 12}px` } : { bottom: `${height - y + 12}px` }),
  };
});

defineExpose({ fit, reveal });
</script>

<template>
  <div class="street-map" :class="{ shore: city.zones.length > 0, crosshair, over: hover?.hit.select }">
    <template v-if="context">
      <MapLayer :draw="drawCity" :heavy="city.roads.length > MANY_STREETS" />
      <slot />
    </template>
    <div
      ref="holder"
      class="surface"
      role="application"
      :aria-label="`${label}. Arrow keys pan, plus and minus zoom, Enter picks the centre.`"
    />
    <div class="centre" />
    <div class="zoom card">
      <PushButton variant="quiet" :icon="Plus" label="Zoom in" @click="context?.leaflet.zoomIn()" />
      <PushButton variant="quiet" :icon="Minus" label="Zoom out" @click="context?.leaflet.zoomOut()" />
      <PushButton variant="quiet" :icon="Maximize" label="Fit the map" @click="fit()" />
    </div>
    <div class="corner"><slot name="overlay" /></div>
    <div class="notes">
      <ul v-if="legend?.length" class="legend card small" aria-label="Legend">
        <li v-for="symbol in legend" :key="symbol.label" class="row">
          <SymbolIcon :symbol="symbol" />{{ symbol.label }}
        </li>
      </ul>
      <p v-if="credits" class="credits">{{ credits }}</p>
    </div>
    <div v-if="hover?.hit.lines.length" class="tooltip floating small" :style="tooltipPlace">
      <p v-for="(line, at) in hover.hit.lines" :key="at">{{ line }}</p>
    </div>
  </div>
</template>

<style scoped>
.street-map {
  position: relative;
  flex: 1 1 auto;
  height: 100%;
  min-height: 160px;
  overflow: hidden;
  background: var(--land);
  isolation: isolate;
}
.shore {
  background: var(--water);
}
.street-map > :not(canvas) {
  position: absolute;
}
/* Leaflet sets the position of its container on the element itself. */
.surface {
  z-index: 0;
  width: 100%;
  height: 100%;
  outline-offset: -2px;
  background: none;
  font: inherit;
}
.crosshair .surface {
  cursor: crosshair;
}
.over .surface {
  cursor: pointer;
}
.surface:focus-visible + .centre {
  inset: calc(50% - 7px);
  border: 2px solid var(--accent);
  border-radius: 50%;
  pointer-events: none;
}
.surface :deep(.leaflet-control-scale-line) {
  border-width: 0 1px 1px;
  border-color: var(--muted);
  background: none;
  color: var(--muted);
  font-size: 11px;
  text-shadow: none;
}
.zoom {
  --control: 26px;
  top: 10px;
  right: 10px;
  display: grid;
  padding: 1px;
}
.corner {
  top: 10px;
  left: 10px;
  max-width: calc(100% - 60px);
}
.notes {
  right: 0;
  bottom: 0;
  display: grid;
  justify-items: end;
  max-width: calc(100% - 115px);
  pointer-events: none;
}
.legend {
  margin: 0 10px 8px 0;
  padding: 6px 10px;
}
.credits {
  padding: 2px 8px;
  line-height: 13px;
  text-align: right;
  border-top-left-radius: 4px;
  background: var(--surface);
  color: var(--muted);
  font-size: 11px;
}
.tooltip {
  max-width: 260px;
  padding: 6px 9px;
  color: var(--muted);
  overflow-wrap: anywhere;
  pointer-events: none;
}
.tooltip p:first-child {
  color: var(--text);
  font-weight: 600;
}
</style>
