/** Rounds as GPX 1.1: for each a route of its stops, to navigate by, and a track along the roads. */
import { roundNames, stopLines, type DrawnRound, type StopLine } from '../../../src-shared/results/rounds.ts';
import { counted } from '../../../src-shared/text.ts';

/** XML has no way to write most control characters. */
function element(name: string, text: string): string {
  const escaped = text
    .replace(/[^\t\n\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, ' ')
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<${name}>${escaped}</${name}>`;
}

const place = (lon: number, lat: number): string => `lat="${lat.toFixed(6)}" lon="${lon.toFixed(6)}"`;

function routePoint({ kind, taskId, name, lon, lat, arrive, leave }: StopLine): string {
  // With no zone, since the city's clock has none: a Z would claim UTC.
  const time = element('time', (arrive ?? leave ?? '').replace(' ', 'T'));
  const about = [taskId && name !== taskId && name, arrive && `Arrive ${arrive}`, leave && `Leave ${leave}`];
  const words = element('name', taskId ?? name) + element('desc', about.filter(Boolean).join('. '));
  return `  <rtept ${place(lon, lat)}>${time}${words}${element('type', kind)}</rtept>\n`;
}

export function* gpxChunks(title: string, notes: string[], rounds: DrawnRound[]): Generator<string> {
  const about = [...notes, 'Times are on the city’s clock.'].join(' ');
  yield `<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="Curbsense" xmlns="http://www.topografix.com/GPX/1/1">
<metadata>${element('name', title)}${element('desc', about)}</metadata>\n`;
  const names = roundNames(rounds).map((name) => element('name', name));
  for (const [at, round] of rounds.entries()) {
    const size = element('desc', `${counted(round.stops.length, 'stop')}, ${round.km.toFixed(3)} km`);
    yield `<rte>${names[at]}${size}\n${stopLines(round).map(routePoint).join('')}</rte>\n`;
  }
  for (const [at, { path }] of rounds.entries()) {
    let points = '';
    for (let lon = 0; lon < path.length; lon += 2) points += `  <trkpt ${place(path[lon], path[lon + 1])}/>\n`;
    yield `<trk>${names[at]}<trkseg>\n${points}</trkseg></trk>\n`;
  }
  yield '</gpx>\n';
}
