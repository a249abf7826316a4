import type { MapPointer, MapView } from './map-view.ts';

const HOVER_PIXELS = 8;

/** The position of the line under the pointer, among lines of lon, lat, lon, lat and so on. */
export function lineAt(
  lines: readonly number[][],
  pointer: MapPointer,
  view: MapView,
): { line: number; pixelsAway: number } | null {
  let [nearest, pixelsAway] = [-1, HOVER_PIXELS];
  lines.forEach((line, position) => {
    for (let at = 2; at < line.length; at += 2) {
      const [x, y] = [view.x(line[at - 2]) - pointer.x, view.y(line[at - 1]) - pointer.y];
      const [dx, dy] = [view.x(line[at]) - pointer.x - x, view.y(line[at + 1]) - pointer.y - y];
      const along = Math.min(1, Math.max(0, -(x * dx + y * dy) / (dx * dx + dy * dy || 1)));
      const away = Math.hypot(x + along * dx, y + along * dy);
      if (away < pixelsAway) [nearest, pixelsAway] = [position, away];
    }
  });
  return nearest < 0 ? null : { line: nearest, pixelsAway };
}
