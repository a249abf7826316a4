/** Hovering over, picking and dragging what the layers of a map have drawn. */
import type { LeafletMouseEvent } from 'leaflet';
import { shallowRef, type ShallowRef } from 'vue';
import type { Hit, MapContext, MapPointer } from './map-view.ts';

export interface Hover {
  hit: Hit;
  at: MapPointer;
}

const DRAG_PIXELS = 4;

export function usePointer(onPick: (at: MapPointer) => void): {
  hover: ShallowRef<Hover | null>;
  attach: (map: MapContext) => void;
} {
  const hover = shallowRef<Hover | null>(null);

  function attach({ leaflet, view, hitTests }: MapContext): void {
    const container = leaflet.getContainer();
    let justDropped = false;

    function pointerAt(x: number, y: number): MapPointer {
      const { lng, lat } = leaflet.containerPointToLatLng([x, y]).wrap();
      return { lon: Number(lng.toFixed(6)), lat: Number(lat.toFixed(6)), x, y };
    }
    function pointerOf(event: MouseEvent): MapPointer {
      const { x, y } = leaflet.mouseEventToContainerPoint(event);
      return pointerAt(x, y);
    }
    function hitAt(at: MapPointer): Hit | undefined {
      const hits = [...hitTests].reverse().flatMap((test) => test(at, view.value) ?? []);
      return hits.sort((a, b) => a.pixelsAway - b.pixelsAway)[0];
    }
    function pick(at: MapPointer): void {
      const select = hitAt(at)?.select;
      if (select) select();
      else onPick(at);
    }

    function startDrag(down: PointerEvent): void {
      justDropped = false;
      const from = pointerOf(down);
      const drag = down.button === 0 ? hitAt(from)?.drag : undefined;
      if (!drag) return;
      const done = new AbortController();
      let last: MapPointer | null = null;
      const move = (event: PointerEvent): void => {
        const to = pointerOf(event);
        if (last || Math.hypot(to.x - from.x, to.y - from.y) >= DRAG_PIXELS) drag.move((last = to));
      };
      const end = (): void => {
        done.abort();
        leaflet.dragging.enable();
        justDropped = last !== null;
        if (last) drag.drop(last);
      };
      leaflet.dragging.disable();
      addEventListener('pointermove', move, done);
      addEventListener('pointerup', end, done);
      addEventListener('pointercancel', end, done);
    }

    container.addEventListener('pointerdown', startDrag, { capture: true });
    container.addEventListener('keydown', ({ key, target, ctrlKey, metaKey }) => {
      if (key !== 'Enter' || target !== container || ctrlKey || metaKey) return;
      pick(pointerAt(view.value.width / 2, view.value.height / 2));
    });
    leaflet.on('click', ({ originalEvent }: LeafletMouseEvent) => justDropped || pick(pointerOf(originalEvent)));
    leaflet.on('mouseout movestart', () => (hover.value = null));
    leaflet.on('mousemove', ({ originalEvent }: LeafletMouseEvent) => {
      const at = pointerOf(originalEvent);
      const hit = originalEvent.buttons ? undefined : hitAt(at);
      hover.value = hit ? { hit, at } : null;
    });
  }

  return { hover, attach };
}
