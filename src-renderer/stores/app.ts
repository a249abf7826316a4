/** The workspace as a whole: its mechanisms, figures and cities. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { AppInfo } from '../../src-shared/calls/app.ts';
import type { CityInfo, CityMap } from '../../src-shared/data/city.ts';
import { figureNamed, type Figure } from '../../src-shared/results/figures.ts';
import { bridge } from '../bridge/index.ts';

export const useApp = defineStore('app', () => {
  const info = shallowRef<AppInfo | null>(null);
  const cities = shallowRef<CityInfo[]>([]);
  /** Rises whenever the cities' data may have changed. Make it part of the input of what depends on that data. */
  const dataVersion = ref(0);
  const mechanisms = computed(() => info.value?.mechanisms ?? []);
  const figures = computed(() => info.value?.figures ?? []);
  let lastMap: { city: string; map: CityMap } | null = null;

  async function refreshCities(): Promise<void> {
    cities.value = await bridge.call('cities.list', {});
    lastMap = null;
    dataVersion.value++;
  }

  /** For changes made outside this window, which are rare, so nothing is redrawn unless the list differs. */
  async function noticeChanges(): Promise<void> {
    if (JSON.stringify(await bridge.call('cities.list', {})) !== JSON.stringify(cities.value)) await refreshCities();
  }

  async function load(): Promise<void> {
    [info.value] = await Promise.all([bridge.call('app.info', {}), refreshCities()]);
  }

  function city(name: unknown): CityInfo | undefined {
    return cities.value.find((candidate) => candidate.name === name);
  }

  /** `demo (generated)`, for places where only text fits. */
  function cityLabel(name: string): string {
    return city(name)?.generated ? `${name} (generated)` : name;
  }

  async function cityMap(name: string): Promise<CityMap> {
    if (lastMap?.city === name) return lastMap.map;
    const map = await bridge.call('cities.map', { city: name });
    lastMap = { city: name, map };
    return map;
  }

  function mechanismTitle(name: string): string {
    return mechanisms.value.find((mechanism) => mechanism.name === name)?.title ?? name;
  }

  function figure(name: string): Figure {
    return figureNamed(figures.value, name);
  }

  return {
    info,
    cities,
    dataVersion,
    mechanisms,
    figures,
    figure,
    load,
    refreshCities,
    noticeChanges,
    city,
    cityLabel,
    cityMap,
    mechanismTitle,
  };
});
