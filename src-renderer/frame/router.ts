/** The views. A file at views/NAME/NameView.vue is a view at #/NAME, loaded when it is first opened. */
import {
  Banknote,
  ChartLine,
  CirclePlay,
  Database,
  Gavel,
  MapPin,
  PanelTop,
  Route,
  Settings2,
  Truck,
} from '@lucide/vue';
import type { Component } from 'vue';
import { createRouter, createWebHashHistory } from 'vue-router';

export interface View {
  name: string;
  title: string;
  icon: Component;
  group: string;
}

/** The navigation, in the order of the work. A view that is not named here comes last. */
const PLACES: [name: string, icon: Component, group: string, title?: string][] = [
  ['data', Database, 'Set up'],
  ['tasks', MapPin, 'Set up'],
  ['campaign', Settings2, 'Set up'],
  ['results', ChartLine, 'The answer'],
  ['rounds', Truck, 'The answer', 'Stop lists'],
  ['ledger', Banknote, 'The answer'],
  ['operate', CirclePlay, 'Look closer'],
  ['auctions', Gavel, 'Look closer'],
  ['planning', Route, 'Look closer'],
];

const found = Object.entries(import.meta.glob<Component>('../views/*/*View.vue')).flatMap(([file, load]) => {
  const [name, component] = file.split('/').slice(-2);
  const capitalised = name.charAt(0).toUpperCase() + name.slice(1);
  if (component !== `${capitalised}View.vue`) return [];
  const place = PLACES.findIndex(([known]) => known === name);
  const [, icon, group, title = capitalised] = PLACES[place] ?? [name, PanelTop, 'Look closer'];
  return [{ name, title, icon, group, load, place: place < 0 ? PLACES.length : place }];
});

export const views: View[] = found.toSorted((a, b) => a.place - b.place);

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    ...found.map(({ name, load }) => ({ path: `/${name}`, name, component: load })),
    { path: '/:unknown(.*)*', redirect: '/campaign' },
  ],
});

router.afterEach(({ name }) => {
  document.title = `${views.find((view) => view.name === name)?.title} · Curbsense`;
});
