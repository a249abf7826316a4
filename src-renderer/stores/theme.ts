/** Light or dark, and the colours of styles/tokens.css for what is drawn on a canvas. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';

const SERIES = ['blue', 'orange', 'green', 'pink', 'sky', 'red', 'violet', 'grey'] as const;
const COLOURS = [
  ...SERIES,
  ...(['text', 'muted', 'surface', 'hover', 'border', 'border-strong', 'accent', 'accent-soft'] as const),
  ...(['good', 'warn', 'bad', 'water', 'land', 'road', 'zone-line'] as const),
];

export type Colour = (typeof COLOURS)[number];
export type Palette = Record<Colour, string>;
export type ThemeChoice = 'system' | 'light' | 'dark';

export const FONT = '"Inter Variable", system-ui, sans-serif';
const STORED = 'curbsense.theme';

function applyTheme(dark: boolean): Palette {
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  const style = getComputedStyle(document.documentElement);
  return Object.fromEntries(COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`).trim()])) as Palette;
}

export const useTheme = defineStore('theme', () => {
  const stored = localStorage.getItem(STORED);
  const choice = ref<ThemeChoice>(stored === 'light' || stored === 'dark' ? stored : 'system');
  watch(choice, (chosen) => localStorage.setItem(STORED, chosen));

  const system = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = ref(system.matches);
  system.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));

  const dark = computed(() => (choice.value === 'system' ? systemIsDark.value : choice.value === 'dark'));
  const palette = shallowRef(applyTheme(dark.value));
  watch(dark, (now) => (palette.value = applyTheme(now)));

  /** For a chart's series, in order. */
  const series = computed(() => SERIES.map((name) => palette.value[name]));
  return { choice, dark, palette, series };
});
