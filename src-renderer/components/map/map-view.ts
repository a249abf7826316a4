/** What a map hands to the layers inside it. */
import type { Map as LeafletMap } from 'leaflet';
import { inject, type InjectionKey, type ShallowRef } from 'vue';
import type { Palette } from '../../stores/theme.ts';

/** The part of the world in sight. Pixels are CSS pixels from the map's top left corner. */
export interface MapView {
  width: number;
  height: number;
  zoom: number;
  metresPerPixel: number;
  /** A pixel is `mercatorX(lon) * scale - left` across, and likewise down. */
  scale: number;
  left: number;
  top: number;
  x: (lon: number) => number;
  y: (lat: number) => number;
}

export type Draw = (context: CanvasRenderingContext2D, view: MapView, palette: Palette) => void;

export interface MapPointer {
  lon: number;
  lat: number;
  x: number;
  y: number;
}

/** Something under the pointer. */
export interface Hit {
  pixelsAway: number;
  /** The lines of its tooltip, shown as plain text. */
  lines: string[];
  select?: () => void;
  drag?: { move: (to: MapPointer) => void; drop: (to: MapPointer) => void };
}

export type HitTest = (pointer: MapPointer, view: MapView) => Hit | null;

export interface MapContext {
  leaflet: LeafletMap;
  view: ShallowRef<MapView>;
  hitTests: Set<HitTest>;
}

export const MAP: InjectionKey<ShallowRef<MapContext | undefined>> = Symbol('map');

/** For a component inside a `StreetMap`. */
export function useMap(): MapContext {
  const context = inject(MAP)?.value;
  if (!context) throw new Error('A map layer must be inside a StreetMap.');
  return context;
}

const EQUATOR_METRES = 40_075_017;

export const mercatorX = (lon: number): number => lon / 360 + 0.5;
export const mercatorY = (lat: number): number => 0.5 - Math.atanh(Math.sin((lat * Math.PI) / 180)) / (2 * Math.PI);

export function viewOf(map: LeafletMap): MapView {
  const { x: width, y: height } = map.getSize();
  const { x: left, y: top } = map.containerPointToLayerPoint([0, 0]).add(map.getPixelOrigin());
  const zoom = map.getZoom();
  const scale = 256 * 2 ** zoom;
  const metresPerPixel = (EQUATOR_METRES * Math.cos((map.getCenter().lat * Math.PI) / 180)) / scale;
  const x = (lon: number): number => mercatorX(lon) * scale - left;
  const y = (lat: number): number => mercatorY(lat) * scale - top;
  return { width, height, zoom, metresPerPixel, scale, left, top, x, y };
}
