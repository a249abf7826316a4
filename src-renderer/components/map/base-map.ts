/** Draws a city's land and streets. Points are projected once, and only what is in sight is drawn. */
import type { CityMap, Zone } from '../../../src-shared/data/city.ts';
import { FONT, type Palette } from '../../stores/theme.ts';
import { mercatorX, mercatorY, type Draw, type MapView } from './map-view.ts';

interface Lines {
  /** Projected x, y pairs of all lines; line n runs from `starts[n]` to `starts[n + 1]`. */
  points: Float64Array;
  starts: Uint32Array;
  /** Left, top, right and bottom of each line. */
  boxes: Float64Array;
}

/** One huge path strokes more slowly than many small ones. */
const LINES_PER_PATH = 200;

export function project(lines: number[][]): Lines {
  const points = new Float64Array(lines.reduce((sum, line) => sum + line.length, 0));
  const starts = new Uint32Array(lines.length + 1);
  const boxes = new Float64Array(lines.length * 4);
  let end = 0;
  lines.forEach((line, n) => {
    let [left, top, right, bottom] = [1, 1, 0, 0];
    for (let at = 0; at < line.length; at += 2) {
      const x = (points[end++] = mercatorX(line[at]));
      const y = (points[end++] = mercatorY(line[at + 1]));
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
    }
    starts[n + 1] = end;
    boxes.set([left, top, right, bottom], n * 4);
  });
  return { points, starts, boxes };
}

function trace(path: CanvasPath, { points, starts, boxes }: Lines, from: number, to: number, view: MapView): void {
  const { scale, left, top, width, height } = view;
  for (let n = from; n < Math.min(to, starts.length - 1); n++) {
    if (boxes[4 * n] * scale > left + width || boxes[4 * n + 2] * scale < left) continue;
    if (boxes[4 * n + 1] * scale > top + height || boxes[4 * n + 3] * scale < top) continue;
    let lastX = points[starts[n]] * scale - left;
    let lastY = points[starts[n] + 1] * scale - top;
    path.moveTo(lastX, lastY);
    for (let at = starts[n] + 2; at < starts[n + 1]; at += 2) {
      const x = points[at] * scale - left;
      const y = points[at + 1] * scale - top;
      if (at + 2 < starts[n + 1] && Math.abs(x - lastX) + Math.abs(y - lastY) < 1.5) continue;
      path.lineTo((lastX = x), (lastY = y));
    }
  }
}

export function strokeLines(context: CanvasRenderingContext2D, lines: Lines, view: MapView): void {
  for (let from = 0; from < lines.starts.length - 1; from += LINES_PER_PATH) {
    context.beginPath();
    trace(context, lines, from, from + LINES_PER_PATH, view);
    context.stroke();
  }
}

const outlines = new WeakMap<Zone, Lines>();

function outlineOf(zone: Zone): Lines {
  const rings = outlines.get(zone) ?? project(zone.polygons.flat().map((ring) => ring.flat()));
  outlines.set(zone, rings);
  return rings;
}

/** Starts a path of a zone's outline. Fill it with `evenodd`, so that its holes stay open. */
export function traceZone(context: CanvasRenderingContext2D, zone: Zone, view: MapView): void {
  context.beginPath();
  trace(context, outlineOf(zone), 0, Infinity, view);
}

const NAME_HEIGHT = 14;

/** Names the zones that are large enough on screen to hold their name. */
function nameZones(context: CanvasRenderingContext2D, zones: Zone[], view: MapView, palette: Palette): void {
  Object.assign(context, { font: `500 11px ${FONT}`, textAlign: 'center', lineJoin: 'round', lineWidth: 3 });
  Object.assign(context, { fillStyle: palette.muted, strokeStyle: palette.land });
  const written: { x: number; y: number; width: number }[] = [];
  for (const zone of zones) {
    const { boxes } = outlineOf(zone);
    let widest = 0;
    for (let at = 4; at < boxes.length; at += 4) {
      if (boxes[at + 2] - boxes[at] > boxes[widest + 2] - boxes[widest]) widest = at;
    }
    const [left, top, right, bottom] = boxes.subarray(widest, widest + 4).map((edge) => edge * view.scale);
    const [x, y] = [(left + right) / 2 - view.left, (top + bottom) / 2 - view.top];
    const { width } = context.measureText(zone.name);
    const crowded = written.some(
      (other) => Math.abs(other.x - x) < (other.width + width) / 2 && Math.abs(other.y - y) < NAME_HEIGHT,
    );
    const cutOff = x < width / 2 || x > view.width - width / 2 || y < NAME_HEIGHT || y > view.height - 2 * NAME_HEIGHT;
    if (crowded || cutOff || !(right - left > Math.max(110, 1.1 * width))) continue;
    written.push({ x, y, width });
    context.strokeText(zone.name, x, y);
    context.fillText(zone.name, x, y);
  }
}

export function baseMap(city: CityMap): Draw {
  const roads = project(city.roads);
  return (context, view, palette) => {
    Object.assign(context, { fillStyle: palette.land, strokeStyle: palette['zone-line'], lineWidth: 1 });
    for (const zone of city.zones) {
      traceZone(context, zone, view);
      context.fill('evenodd');
      context.stroke();
    }
    context.strokeStyle = palette.road;
    context.lineWidth = Math.min(5, Math.max(0.55, 9 / view.metresPerPixel));
    strokeLines(context, roads, view);
    nameZones(context, city.zones, view, palette);
  };
}
